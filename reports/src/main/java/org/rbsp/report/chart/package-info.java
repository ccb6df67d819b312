/** Renderer-independent chart descriptions for the browser and pgfplots. Not public API. */
@NullMarked
package org.rbsp.report.chart;

import org.jspecify.annotations.NullMarked;
