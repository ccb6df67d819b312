/**
 * Exports the charts and tables of a page as LaTeX sources. This package is not part of the API.
 */
@NullMarked
package org.rbsp.report.latex;

import org.jspecify.annotations.NullMarked;
