export type { CenterArc, CornerRadii, CornerRadius, EndpointArc } from './arcs';
export { Path } from './path';
export type { PointLike } from './point';
export { Rect } from './rect';
export type { FillRule, Shape } from './shape';
export type { SvgPathOptions } from './svg-path';
export { Transform } from './transform';
