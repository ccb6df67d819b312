/** The page model of findings, charts and tables, and its HTML writer. Not public API. */
@NullMarked
package org.rbsp.report.page;

import org.jspecify.annotations.NullMarked;
