// The outer syntax of a CSS basic shape with its reference box, as in `circle(40%) fill-box`.

const BOX = String.raw`(?:fill|stroke|view|content|padding|border|margin)-box`;
const BASIC_SHAPE = new RegExp(
  String.raw`^(?:(${BOX})\s*)?(?:(circle|ellipse|inset|polygon|path|rect|xywh)\(([^]*)\))?(?:\s*(${BOX}))?$`,
);

export function basicShapeOf(value: string): { name?: string; inside: string; box?: string } | null {
  const match = value ? BASIC_SHAPE.exec(value) : null;
  return match && { name: match[2], inside: match[3]?.trim() ?? '', box: match[1] ?? match[4] };
}

export const isBasicShape = (value: string): boolean => basicShapeOf(value) !== null;
