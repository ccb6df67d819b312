/** Evaluates the paper's claims against a run's results. Not public API. */
@NullMarked
package org.rbsp.report.claims;

import org.jspecify.annotations.NullMarked;
