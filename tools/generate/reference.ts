/** A protocol's page of the message reference. */
import type { Field, Layout, Layouts, Range } from "../../src/layouts/layout.js";
import type { Codec } from "./codec.js";

const short = (value: number): string => `${Number(value.toPrecision(10))}`;
const span = (range: Range): string => range.map(short).join(" to ");

function step({ step = 1, scaledBy }: Field): string {
  const power = Math.log2(step);
  const text = step === 1 ? "" : Number.isInteger(power) && power < -4 ? `2^${power}` : short(step);
  return scaledBy ? `${text} × ${scaledBy[1]}^${scaledBy[0]}` : text;
}

function row(name: string, field: Field, stride?: number): string {
  const { shift, width = 1 } = field;
  const bits = shift === undefined ? "" : `, bit ${shift}${width > 1 ? `-${shift + width - 1}` : ""}`;
  const cells = [
    `${field.at}${stride ? ` + ${stride}n` : ""}${bits}`,
    `\`${name}\``,
    (field.form ?? field.type) + (field.count ? `[${field.count}]` : ""),
    field.unit,
    step(field),
    field.oneOf?.join(", ") ?? [field.range, field.or].flatMap((range) => (range ? [span(range)] : [])).join(", "),
    [field.note, field.unverified && "**Unverified**"].filter(Boolean).join(". "),
  ];
  return `| ${cells.map((cell) => cell ?? "").join(" | ")} |`;
}

function section(codec: Codec, name: string, layout: Layout): string {
  const { list } = layout;
  const direction = { output: "From the receiver", input: "To the receiver", both: "Both ways" }[layout.direction];
  const length =
    [layout.length, ...(layout.otherLengths ?? [])].join(" or ") + (list?.grows ? ` + ${list.stride}n` : "");
  const rows = [
    ...Object.entries(layout.fields).map(([key, field]) => row(key, field)),
    ...Object.entries(list?.fields ?? {}).map(([key, field]) => row(key, field, list?.stride)),
  ];
  const table = `\n\n| ${codec.address} | Field | Type | Unit | Step | Range | Note |\n|---|---|---|---|---|---|---|\n`;
  return (
    `## ${codec.label(layout)} \`${name}\`\n\n${layout.summary}. ${direction}; length ${length}` +
    `${list ? `; up to ${list.most} \`${list.name}\`` : ""}. Standing: ${layout.standing}.` +
    (rows.length ? table + rows.join("\n") : "")
  );
}

export function referencePage(codec: Codec, layouts: Layouts): string {
  const sections = Object.entries(layouts)
    .sort(([, a], [, b]) => (codec.label(a) < codec.label(b) ? -1 : 1))
    .map(([name, layout]) => section(codec, name, layout));
  return `# ${codec.title} messages

Generated from \`src/layouts\` by \`npm run build\`. [The library](../library.md#messages) shows how to read and write them.

${sections.join("\n\n")}
`;
}
