const FONT = 'Helvetica, Arial, sans-serif';
const SYMBOLS = { CIRCLE: 'circle', SQUARE: 'rect', TRIANGLE: 'triangle', DIAMOND: 'diamond' };
const SERIES_TYPES = {
  MARKERS: { marker: 11 },
  HOLLOW_MARKERS: { marker: 14, hollow: true },
  SMALL_MARKERS: { marker: 6, opacity: 0.7 },
  MARKED_LINE: { marker: 8, width: 1.8 },
  STEP_LINE: { marker: 7, width: 1.8, step: 'end' },
  LINE: { width: 1.8 },
  DASHED: { width: 1.3, dash: [6, 4] },
  THICK: { width: 4.5, opacity: 0.75 },
  THICK_DASHED: { width: 4.5, opacity: 0.75, dash: [7, 4] },
  BARS: {},
};
const textMeasurer = document.createElement('canvas').getContext('2d');
textMeasurer.font = `12px ${FONT}`;
const measureWidth = text => textMeasurer.measureText(text).width;

const LINE_HEIGHT = 15;

/** Wraps text to the given width in pixels, and replaces characters that are invalid in SVG. */
function wrapText(text, width) {
  const wrappedLines = [''];
  const tokens = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').split(/(?<=[ ,])/);
  for (const fragment of tokens.flatMap(word => (measureWidth(word) > width ? [...word] : [word]))) {
    if (wrappedLines.at(-1) && measureWidth(wrappedLines.at(-1) + fragment.trimEnd()) > width) {
      wrappedLines.push('');
    }
    wrappedLines[wrappedLines.length - 1] += fragment;
  }
  return wrappedLines.map(line => line.trimEnd());
}

/** Clamps and transforms value. ECharts' axes are always linear, so that the chart's own ticks apply. */
function toAxisCoordinate(axis, value) {
  const clampedValue = Math.min(Math.max(value, axis.min), axis.max);
  return axis.scale === 'LOG' ? Math.log10(clampedValue) : clampedValue;
}

/** Creates a series of the shapes that createShapes(toPixel) returns; toPixel maps data to pixels. */
function createCustomSeries(chart, z, createShapes) {
  return {
    type: 'custom', z, silent: true, data: [[toAxisCoordinate(chart.x, chart.x.min), toAxisCoordinate(chart.y, chart.y.min)]],
    renderItem: (_, api) => ({
      type: 'group',
      children: createShapes((x, y) => api.coord([toAxisCoordinate(chart.x, x), toAxisCoordinate(chart.y, y)])),
    }),
  };
}

const createSegment = ([x1, y1], [x2, y2], stroke) => ({ type: 'line', shape: { x1, y1, x2, y2 }, style: { stroke, lineWidth: 1 } });
const createLabel = (textLines, x, y, align, verticalAlign, extraProperties) =>
  ({ type: 'text', x, y, ...extraProperties, style: { text: textLines.join('\n'), align, verticalAlign, lineHeight: LINE_HEIGHT, fill: '#1c2430', font: `12px ${FONT}` } });

function createAxes(chart, labels) {
  const { x, y } = chart;
  return createCustomSeries(chart, 1, toPixel => {
    const [left, bottom] = toPixel(x.min, y.min);
    const [right, top] = toPixel(x.max, y.max);
    const labelsOverlap = x.ticks.some(tick => (measureWidth(tick.label) + 8) * x.ticks.length > right - left);
    const gridOffset = y.scale === 'ROWS' ? 0.5 : 0;
    return [
      ...x.ticks.map(tick => createSegment(toPixel(tick.value, y.min), toPixel(tick.value, y.max), '#e3e7ec')),
      ...y.ticks.map(tick => createSegment(toPixel(x.min, tick.value + gridOffset), toPixel(x.max, tick.value + gridOffset), '#e3e7ec')),
      ...x.ticks.filter((_, i) => !labelsOverlap || i % 2 === 0)
        .map(tick => createLabel([tick.label], toPixel(tick.value, y.min)[0], bottom + 5, 'center', 'top')),
      ...y.ticks.map((tick, i) => createLabel(labels.ticks[i], left - 7, toPixel(x.min, tick.value)[1], 'right', 'middle')),
      createSegment([left, bottom], [right, bottom], '#566170'),
      createSegment([left, bottom], [left, top], '#566170'),
      createLabel(labels.x, (left + right) / 2, bottom + 25, 'center', 'top'),
      createLabel(labels.y, 3, (top + bottom) / 2, 'center', 'top', { rotation: Math.PI / 2 }),
    ];
  });
}

function createErrorBar(point, toPixel, colour) {
  const endpoints = [point.low, point.high].map(y => toPixel(point.x, y));
  return [createSegment(endpoints[0], endpoints[1], colour), ...endpoints.map(([x, y]) => createSegment([x - 3, y], [x + 3, y], colour))];
}

function createBar(point, toPixel, colour) {
  const [x, y] = toPixel(0, point.y);
  return { type: 'rect', shape: { x, y: y - 8, width: toPixel(point.x, point.y)[0] - x, height: 16 }, style: { fill: colour } };
}

function toEchartsSeries(chart, series, name) {
  const style = SERIES_TYPES[series.type];
  const color = '#' + series.seriesStyle.colour;
  if (series.type === 'BARS') {
    return [createCustomSeries(chart, 2, toPixel => series.points.map(point => createBar(point, toPixel, color)))];
  }
  const line = {
    type: 'line', name, color, z: style.marker ? 4 : 3, step: style.step, showAllSymbol: true,
    symbol: !style.marker ? 'none' : SYMBOLS[series.seriesStyle.marker],
    symbolSize: (_, { dataIndex }) => (dataIndex % series.markerInterval === 0 ? style.marker : 0),
    itemStyle: style.hollow ? { color: 'rgba(255,255,255,0)', borderColor: color, borderWidth: 1.3 }
      : { opacity: style.marker ? style.opacity : 0 },
    lineStyle: { width: style.width ?? 0, type: style.dash ?? 'solid', opacity: style.width ? style.opacity : 0 },
    data: series.points.map(point => [toAxisCoordinate(chart.x, point.x), toAxisCoordinate(chart.y, point.y)]),
    tooltip: { formatter: ({ dataIndex }) => createTooltip(chart, series, series.points[dataIndex]) },
  };
  const errorBarPoints = series.points.filter(point => point.low < point.high);
  return errorBarPoints.length === 0 ? [line]
    : [line, { ...createCustomSeries(chart, 2, toPixel => errorBarPoints.flatMap(point => createErrorBar(point, toPixel, color))), name }];
}

function createTooltip(chart, series, point) {
  const roundValue = value => Number(value.toPrecision(8));
  const y = chart.y.scale === 'ROWS' ? chart.y.ticks[Math.round(-point.y)].label
    : roundValue(point.y) + (point.low < point.high ? ` (${Number(point.low.toPrecision(3))} to ${Number(point.high.toPrecision(3))})` : '');
  return createElement('div', { className: 'tooltip' }, ...[point.label, series.name, `${chart.x.label}: ${roundValue(point.x)}`, `${chart.y.label}: ${y}`]
    .filter(Boolean).map(text => createElement('div', {}, text)));
}

/** Returns the legend's height in pixels; each element of names is an array of lines. */
function computeLegendHeight(names, width) {
  const rowHeights = [];
  let remainingWidth = 0;
  for (const name of names) {
    const entryWidth = Math.max(...name.map(measureWidth)) + 47;
    if (entryWidth > remainingWidth) {
      rowHeights.push(0);
      remainingWidth = width;
    }
    remainingWidth -= entryWidth;
    rowHeights.push(Math.max(rowHeights.pop(), LINE_HEIGHT * name.length + 10));
  }
  return rowHeights.reduce((sum, rowHeight) => sum + rowHeight, 12);
}

/** Passes generated series names to ECharts, which interprets some names specially. */
function computeLayout(chart, width) {
  const legend = new Map();
  const echartsSeries = chart.series.flatMap(series => {
    const key = JSON.stringify([series.name, series.seriesStyle]);
    if (series.name && !legend.has(key)) {
      legend.set(key, { name: 's' + legend.size, text: wrapText(series.name, width - 60), lineStyle: { width: SERIES_TYPES[series.type].width ?? 0 } });
    }
    return toEchartsSeries(chart, series, legend.get(key)?.name);
  });
  const entries = [...legend.values()];
  const ticks = chart.y.ticks.map(tick => wrapText(tick.label, Math.min(200, 0.35 * width)));
  const rowHeight = Math.max(34, ...ticks.map(tick => LINE_HEIGHT * tick.length + 6));
  const plotHeight = chart.y.scale === 'ROWS' ? Math.max(160, rowHeight * ticks.length) : Math.min(420, Math.max(200, 0.46 * width));
  const yLabelLines = wrapText(chart.y.label, plotHeight);
  const left = 17 + LINE_HEIGHT * yLabelLines.length + Math.max(0, ...ticks.flat().map(measureWidth));
  const xLabelLines = wrapText(chart.x.label, width - left);
  const top = computeLegendHeight(entries.map(entry => entry.text), width - 10);
  const bottom = 31 + LINE_HEIGHT * xLabelLines.length;
  const createAxisOption = range => ({ show: false, min: toAxisCoordinate(range, range.min), max: toAxisCoordinate(range, range.max) });
  return {
    height: Math.round(top + plotHeight + bottom),
    option: {
      animation: false, backgroundColor: '#fff', textStyle: { fontFamily: FONT },
      grid: { left, top, right: 22, bottom }, xAxis: createAxisOption(chart.x), yAxis: createAxisOption(chart.y),
      tooltip: { confine: true },
      legend: {
        top: 4, itemWidth: 28, itemHeight: 10, data: entries.map(({ name, lineStyle }) => ({ name, lineStyle })),
        formatter: name => entries[Number(name.slice(1))].text.join('\n'), textStyle: { lineHeight: LINE_HEIGHT },
      },
      series: [createAxes(chart, { x: xLabelLines, y: yLabelLines, ticks }), ...echartsSeries],
    },
  };
}

function downloadSvg(canvas, title) {
  const svgClone = canvas.querySelector('svg').cloneNode(true);
  svgClone.removeAttribute('style');
  svgClone.prepend(Object.assign(document.createElementNS(svgClone.namespaceURI, 'title'), { textContent: wrapText(title, Infinity)[0] }));
  const svg = new XMLSerializer().serializeToString(svgClone);
  const name = title.toLowerCase().replace(/[^a-z0-9]+/g, '-').replace(/^-|-$/g, '').slice(0, 80);
  createElement('a', { href: 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(svg), download: `${name || 'chart'}.svg` }).click();
}

/** Returns a chart's node, and a render function to call after the node is attached. */
function createFigure(chart) {
  const canvas = createElement('div', { className: 'canvas', role: 'img', ariaLabel: `${chart.title}: ${chart.y.label} against ${chart.x.label}` });
  const downloadButton = createElement('button', { title: 'Download this chart', onclick: () => downloadSvg(canvas, chart.title) }, 'SVG');
  const node = createElement('figure', { id: chart.id }, createElement('figcaption', {}, createElement('span', {}, chart.title), downloadButton), canvas, createElement('p', {}, chart.note));
  let echartsInstance;
  function render() {
    const width = canvas.clientWidth;
    if (echartsInstance?.getWidth() !== width) {
      const { height, option } = computeLayout(chart, width);
      canvas.style.height = height + 'px';
      echartsInstance?.dispose();
      echartsInstance = echarts.init(canvas, null, { renderer: 'svg', width, height });
      echartsInstance.setOption(option);
      canvas.querySelector('svg').setAttribute('viewBox', `0 0 ${width} ${height}`);
    }
  }
  return { node, render };
}
