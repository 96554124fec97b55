import type { ReactElement } from 'react';

/** The two parallel rays from one satellite, and the height that their beat measures. */
export function Principle(): ReactElement {
  const sea = 'var(--mantine-primary-color-5)';
  const glint = '#e69f00';
  return (
    <svg
      viewBox="0 0 360 180"
      role="img"
      aria-label="A signal reaches the antenna directly and off the water"
      fill="none"
      strokeLinecap="round"
      strokeLinejoin="round"
      fontSize={12}
    >
      <path d="M56 144h304v36H56z" fill={sea} opacity={0.16} />
      <path d={`M56 144q9.5-4 19 0${'t19 0'.repeat(15)}`} stroke={sea} strokeWidth={2} />
      <path d="M0 118h56v62H0z" fill="var(--mantine-color-dimmed)" opacity={0.3} />
      <path d="M42 118V92" stroke="currentColor" strokeWidth={3} />
      <path d="M32 92a10 10 0 0 1 20 0z" fill="currentColor" />
      <path d="M282 6 54 84" stroke={sea} strokeWidth={2} />
      <path d="M352 92 204 143 56 92" stroke={glint} strokeWidth={2} />
      <path d="M72 108v30m-4-4 4 4 4-4" stroke="var(--mantine-color-dimmed)" />
      <g fill="var(--mantine-color-dimmed)">
        <text x={150} y={28}>
          direct
        </text>
        <text x={250} y={98}>
          reflected
        </text>
        <text x={80} y={133}>
          height
        </text>
      </g>
    </svg>
  );
}
