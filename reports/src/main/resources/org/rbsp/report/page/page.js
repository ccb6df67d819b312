const page = JSON.parse(document.getElementById('data').textContent);
const figures = [];

function createFinding(finding, section) {
  return createElement('div', { className: 'finding ' + finding.severity },
    createElement('a', { href: '#' + section.id }, createElement('strong', {}, finding.value), ' ', finding.description),
    ...finding.details.map(line => createElement('p', {}, line)));
}

function createSection(section) {
  const charts = section.charts.map(createFigure);
  figures.push(...charts);
  const tables = section.tables.map(createTable);
  const chartContainer = createElement('div', { className: 'charts' }, ...charts.map(chart => chart.node));
  return createElement('section', { id: section.id },
    createElement('h2', {}, section.title),
    createElement('p', {}, section.introduction),
    ...(section.tablesFirst ? [...tables, chartContainer] : [chartContainer, ...tables]),
    section.listing && createElement('details', {}, createElement('summary', {}, 'Definition'), createElement('pre', {}, section.listing)));
}

/** Yields to the event loop every 8 charts, so that a page with hundreds of charts stays responsive. */
async function renderCharts() {
  for (const [index, chart] of figures.entries()) {
    chart.render();
    if (index % 8 === 7) {
      await new Promise(resolve => setTimeout(resolve));
    }
  }
  document.body.dataset.drawn = figures.length;
}

const createFindings = (...severities) => severities.flatMap(severity => page.sections.flatMap(section =>
  section.findings.filter(finding => finding.severity === severity).map(finding => createFinding(finding, section))));
const createFindingSection = (id, title, nodes) => (nodes.length === 0 ? ''
  : createElement('section', { id }, createElement('h2', {}, title), createElement('div', { className: 'findings' }, ...nodes)));
const resultSections = page.sections.map(createSection);
const findingSections = [
  createFindingSection('alarms', 'Attention', createFindings('CRITICAL')),
  createFindingSection('findings', 'Findings', createFindings('ERROR', 'SUCCESS', 'INFO', 'WARNING')),
].filter(Boolean);
const sectionNodes = [...findingSections, ...resultSections];
document.title = page.title;
document.body.append(
  createElement('header', {}, createElement('h1', {}, page.title), createElement('p', {}, page.subtitle)),
  sectionNodes.length < 2 ? ''
    : createElement('nav', {}, ...sectionNodes.map(node => createElement('a', { href: '#' + node.id }, node.firstChild.textContent))),
  createElement('main', {}, ...sectionNodes));
// Rendering sets each chart's height, which moves the link target.
renderCharts().then(() => document.querySelector(':target')?.scrollIntoView());
addEventListener('resize', renderCharts);

// Expand collapsed details elements while printing.
const collapsedDetails = [];
addEventListener('beforeprint', () => {
  collapsedDetails.push(...document.querySelectorAll('details:not([open])'));
  collapsedDetails.forEach(node => node.open = true);
});
addEventListener('afterprint', () => collapsedDetails.splice(0).forEach(node => node.open = false));
