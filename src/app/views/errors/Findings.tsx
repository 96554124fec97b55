import { Anchor, List, SimpleGrid, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { FactorKey, Relation } from '../../../core/compare/errorFactors.ts';
import { Panel } from '../../parts/Panel.tsx';
import { pairOf, selectPair } from './selection.ts';
import { describeRelation } from './wording.ts';

interface Topic {
  title: string;
  /** Without this factor there is nothing to look for. */
  needs: FactorKey;
  lacking: string;
  nothingFound: string;
  covers(relation: Relation): boolean;
}

const MOST_A_TOPIC = 3;

const involves = ({ first, second }: Relation, keys: FactorKey[]): boolean =>
  keys.includes(first) || keys.includes(second);

const TOPICS: Topic[] = [
  {
    title: 'With the error',
    needs: 'gaugeDifference',
    lacking: 'Add a gauge file to see which measures tell a good height from a bad one.',
    nothingFound: 'No measure goes clearly with the difference from the gauge.',
    covers: (relation) => involves(relation, ['gaugeDifference', 'gaugeDistance']),
  },
  {
    title: 'With the wind',
    needs: 'wind',
    lacking: 'Add a wind file to see what a rough sea does to the heights.',
    nothingFound: 'No measure goes clearly with the wind.',
    covers: (relation) => involves(relation, ['wind']),
  },
  {
    title: 'Among the measures',
    needs: 'pRatio',
    lacking: 'These arcs have no measures.',
    nothingFound: 'No two measures go clearly together.',
    covers: (relation) => !involves(relation, ['gaugeDifference', 'gaugeDistance', 'wind', 'areaTimesWind']),
  },
];

function Finding({ relation }: { relation: Relation }): ReactElement {
  const pair = pairOf(relation);
  return (
    <List.Item>
      <Anchor component="button" type="button" size="xs" ta="left" onClick={() => selectPair(pair)}>
        {describeRelation(relation, pair[0])}
      </Anchor>
    </List.Item>
  );
}

export function Findings({ findings, keys }: { findings: Relation[]; keys: FactorKey[] }): ReactElement {
  return (
    <Panel
      title="Strongest relations"
      wide
      help="Only those that chance would hardly give are listed; choose one to plot it. Two measures can move together without either causing the other."
    >
      <SimpleGrid type="container" cols={{ base: 1, '640px': 3 }}>
        {TOPICS.map(({ title, needs, lacking, nothingFound, covers }) => {
          const found = findings.filter(covers).slice(0, MOST_A_TOPIC);
          return (
            <div key={title}>
              <Title order={3} fz="xs" mb={4}>
                {title}
              </Title>
              {found.length > 0 ? (
                <List listStyleType="none" p={0} size="xs" spacing={4} aria-label={title}>
                  {found.map((relation) => (
                    <Finding key={pairOf(relation).join()} relation={relation} />
                  ))}
                </List>
              ) : (
                <Text size="xs">{keys.includes(needs) ? nothingFound : lacking}</Text>
              )}
            </div>
          );
        })}
      </SimpleGrid>
    </Panel>
  );
}
