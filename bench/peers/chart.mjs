import { parse, View } from 'vega';
import { compile } from 'vega-lite';

/** Bars from 1×, on a logarithmic scale, so that twice as slow is as long as twice as fast. */
export function chartOf(rows) {
  const values = rows.map(({ work, peer, ratio }) => ({
    label: `${work.replaceAll('`', '')} · ${peer.replaceAll('`', '')}`,
    ratio,
    end: Math.max(ratio, 1),
    text: `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`,
  }));
  const scale = { type: 'log', domain: [0.5, 64], nice: false };
  const axis = { values: [0.5, 1, 2, 4, 8, 16, 32, 64], labelExpr: "datum.value + '×'" };
  const x = { type: 'quantitative', scale, axis, title: 'Speed of treebind against the peer' };
  const { spec } = compile({
    data: { values },
    width: 420,
    height: { step: 22 },
    padding: 12,
    config: { view: { stroke: null }, axis: { labelFontSize: 12, titleFontSize: 12, labelLimit: 0, domain: false } },
    encoding: {
      y: { field: 'label', type: 'nominal', sort: null, title: null, axis: { ticks: false, maxExtent: 340 } },
    },
    layer: [
      {
        mark: 'bar',
        encoding: {
          x: { ...x, field: 'ratio' },
          x2: { datum: 1 },
          color: { condition: { test: 'datum.ratio < 1', value: '#c2553a' }, value: '#2a7f8e' },
        },
      },
      {
        mark: { type: 'text', align: 'left', dx: 4 },
        encoding: { x: { ...x, field: 'end' }, text: { field: 'text' } },
      },
    ],
  });
  return new View(parse(spec), { renderer: 'none' }).toSVG();
}
