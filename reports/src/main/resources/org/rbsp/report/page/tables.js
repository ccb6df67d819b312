const ERROR_VALUES = new Set(['exceeds', 'differs', 'wrong-answer', 'error', 'contradicted']);
const NUMBER = /^-?\d+(\.\d+)?(\/\d+|%)?$/;

const LEADING_NUMBER = /^([<≤>≥]?) ?(?:base )?(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?:\/(\d+))?(?:$|[% ])/i;
const TEXT_COLLATOR = new Intl.Collator('en', { numeric: true });

/** Returns the cell's leading number (Infinity for text) and its inequality sign: -1 for <, 1 for >, else 0. */
function getSortKey(cell) {
  const [, sign, numerator, denominator = 1] = LEADING_NUMBER.exec(cell) ?? [, '', Infinity];
  return [numerator / denominator, (sign === '>') - (sign === '<')];
}

/** Creates a row comparator that sorts empty cells last in both directions. */
function createComparator(column, direction) {
  const isEmpty = row => !row[column] || row[column] === '-';
  return (firstRow, secondRow) => {
    if (isEmpty(firstRow) || isEmpty(secondRow)) {
      return isEmpty(firstRow) - isEmpty(secondRow);
    }
    const [[a, aSign], [b, bSign]] = [getSortKey(firstRow[column]), getSortKey(secondRow[column])];
    return direction * ((a > b) - (a < b) || aSign - bSign || TEXT_COLLATOR.compare(firstRow[column], secondRow[column]));
  };
}

/** Creates a button that toggles a row with command below rowNode, and focuses its copy button. */
function createReplayButton(rowNode, command) {
  const text = createElement('pre', {}, command);
  const copyButton = createElement('button', { className: 'copy' }, 'Copy');
  copyButton.onclick = () => {
    getSelection().selectAllChildren(text);
    copyButton.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
  };
  const commandRow = createElement('tr', {}, createElement('td', { colSpan: rowNode.cells.length + 1 }, createElement('div', { className: 'command' }, copyButton, text)));
  const button = createElement('button', { className: 'replay', ariaExpanded: 'false' }, 'replay');
  button.onclick = () => {
    button.ariaExpanded = !commandRow.isConnected;
    if (commandRow.isConnected) {
      commandRow.remove();
    } else {
      rowNode.after(commandRow);
      copyButton.focus();
    }
  };
  return button;
}

function createTableRow(table, isNumericColumn, hasCommands, row, link) {
  const rowNode = createElement('tr', {}, ...table.columns.map((_, i) => createElement('td', {
    className: [isNumericColumn[i] && 'number', row[i].length < 24 && 'short', ERROR_VALUES.has(row[i]) && 'error', row[i] === 'supported' && 'success'].filter(Boolean).join(' '),
  }, row[i])));
  table.columns.forEach((name, i) => rowNode.cells[i].setAttribute('data-label', name));
  if (hasCommands) {
    const command = row[table.columns.length];
    rowNode.prepend(createElement('td', {}, command ? createReplayButton(rowNode, command) : ''));
  }
  if (link !== undefined) {
    rowNode.append(createElement('td', {}, link && createElement('a', { href: '#' + link }, link.startsWith('chart-') ? 'chart' : 'table')));
  }
  return rowNode;
}

/** Creates a paginated table; only the current page's rows are in the DOM. */
function createTable(table) {
  const isNumericColumn = table.columns.map((_, i) => table.rows.every(row => !row[i] || NUMBER.test(row[i])));
  const links = new Map(table.links.map((link, i) => [table.rows[i], link]));
  const hasCommands = table.rows.some(row => row[table.columns.length]);
  // The claims table, the only one with links, is not paginated.
  const pageSize = links.size > 0 ? table.rows.length : 25;
  const body = createElement('tbody');
  const rangeLabel = createElement('span');
  const filterInput = createElement('input', { type: 'search', placeholder: 'Filter rows', ariaLabel: 'Filter rows', oninput: applyFilter });
  const previousButton = createElement('button', { onclick: () => showRows(startIndex - pageSize) }, 'Previous');
  const nextButton = createElement('button', { onclick: () => showRows(startIndex + pageSize) }, 'Next');
  const headerCells = table.columns.map((name, i) =>
    createElement('th', { className: isNumericColumn[i] ? 'number' : '' }, createElement('button', { onclick: () => sortByColumn(i) }, name)));
  let sortedRows = table.rows;
  let matchingRows = sortedRows;
  let startIndex = 0;

  function showRows(fromIndex, rowCount = pageSize) {
    startIndex = fromIndex;
    const rows = matchingRows.slice(startIndex, startIndex + rowCount);
    body.replaceChildren(...rows.map(row => createTableRow(table, isNumericColumn, hasCommands, row, links.get(row))));
    rangeLabel.textContent = rows.length ? `${startIndex + 1}–${startIndex + rows.length} of ${matchingRows.length}` : 'no rows';
    previousButton.disabled = startIndex === 0;
    nextButton.disabled = startIndex + pageSize >= matchingRows.length;
  }

  function applyFilter() {
    const terms = filterInput.value.toLowerCase().split(/\s+/);
    matchingRows = sortedRows.filter(row => {
      const text = row.slice(0, table.columns.length).join(' ').toLowerCase();
      return terms.every(term => text.includes(term));
    });
    showRows(0);
  }

  function sortByColumn(column) {
    const descending = headerCells[column].getAttribute('aria-sort') === 'ascending';
    headerCells.forEach(headerCell => headerCell.removeAttribute('aria-sort'));
    headerCells[column].setAttribute('aria-sort', descending ? 'descending' : 'ascending');
    sortedRows = [...table.rows].sort(createComparator(column, descending ? -1 : 1));
    applyFilter();
  }

  showRows(0);
  let savedStartIndex = 0;
  addEventListener('beforeprint', () => {
    savedStartIndex = startIndex;
    showRows(0, matchingRows.length);
  });
  addEventListener('afterprint', () => showRows(savedStartIndex));
  return createElement('details', { open: table.summary },
    createElement('summary', {}, table.title),
    table.rows.length > pageSize ? createElement('div', { className: 'controls' }, filterInput, previousButton, nextButton, rangeLabel) : '',
    createElement('div', { className: 'scroll' }, createElement('table', {}, createElement('thead', {}, createElement('tr', {}, hasCommands ? createElement('th') : '', ...headerCells, links.size > 0 ? createElement('th') : '')), body)),
    table.note ? createElement('p', {}, table.note) : '');
}
