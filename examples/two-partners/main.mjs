// One class, two partners: an article comes in as the wholesaler spells it, and goes out as the retailer wants it.
import { createContext } from 'treebind';
import { loadBindings } from 'treebind/node';

class Article {
  ean;
  title = '';
  cost;
  price;
  colours = [];
}

const partner = (file) =>
  createContext({ classes: { Article }, bindings: [loadBindings(new URL(file, import.meta.url))], indent: 2 });
const wholesaler = partner('wholesaler.xml');
const retailer = partner('retailer.json');

const article = wholesaler.unmarshal(`
  <ARTIKEL EK="11.20" VK="19.90">
    <KOPF><EAN>0401234567890</EAN><TEXT>Enamel mug</TEXT></KOPF>
    <FARBEN>red cream</FARBEN>
  </ARTIKEL>`);

console.log(retailer.marshal(article));
console.log(wholesaler.marshal(article, { mediaType: 'application/json', attributePrefix: '@' }));
