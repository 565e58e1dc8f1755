import { XMLBuilder, XMLParser } from 'fast-xml-parser';

const parser = new XMLParser({
  ignoreAttributes: false,
  parseTagValue: false,
  processEntities: { maxTotalExpansions: 1e9, maxExpandedLength: 1e9 },
});
const builder = new XMLBuilder({ ignoreAttributes: false });

export const read = (xml) => parser.parse(xml);
export const write = (tree) => builder.build(tree);
