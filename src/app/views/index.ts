import { lazy, type ComponentType } from 'react';
import type { ViewId } from '../store/store.ts';

export const VIEWS: Record<ViewId, ComponentType> = {
  files: lazy(() => import('./files/FilesView.tsx')),
  site: lazy(() => import('./site/SiteView.tsx')),
  arcs: lazy(() => import('./arcs/ArcsView.tsx')),
  level: lazy(() => import('./level/LevelView.tsx')),
  errors: lazy(() => import('./errors/ErrorsView.tsx')),
  tides: lazy(() => import('./tides/TidesView.tsx')),
  plan: lazy(() => import('./plan/PlanView.tsx')),
};
