/**
 * Reductions of NP-hard problems to selection instances, each with a decoder for answers.
 * docs/background/proofs/hardness.md has the proofs.
 */
@NullMarked
package org.rbsp.reduction;

import org.jspecify.annotations.NullMarked;
