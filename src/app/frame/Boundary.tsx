import { Button, Group } from '@mantine/core';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../../core/formats/bytes/damage.ts';
import { EmptyState } from '../parts/EmptyState.tsx';

interface BoundaryProps {
  /** The subject of a sentence: "The Site view". */
  name: string;
  children: ReactNode;
}

/** Keeps a fault in one part from taking the page down. */
export class Boundary extends Component<BoundaryProps, { detail: string | null }> {
  override state: { detail: string | null } = { detail: null };

  static getDerivedStateFromError(error: unknown): { detail: string } {
    return { detail: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.detail === null) return this.props.children;
    const actions = (
      <Group gap="xs">
        <Button onClick={() => this.setState({ detail: null })}>Try again</Button>
        <Button variant="default" onClick={() => location.reload()}>
          Reload the page
        </Button>
      </Group>
    );
    return (
      <div role="alert">
        <EmptyState title={`${this.props.name} could not be shown`} action={actions}>
          Your files and settings are kept.
          <details>
            <summary>Detail</summary>
            {this.state.detail}
          </details>
        </EmptyState>
      </div>
    );
  }
}
