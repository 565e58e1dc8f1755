import xml2js from 'xml2js';

const builder = new xml2js.Builder({ renderOpts: { pretty: false } });

export function read(xml) {
  let tree;
  xml2js.parseString(xml, (error, result) => {
    if (error) throw error;
    tree = result;
  });
  return tree;
}

export const write = (tree) => builder.buildObject(tree);
