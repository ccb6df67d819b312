/** The result rows of ratio studies, with their statistics and report sections. */
@Internal
@NullMarked
package org.rbsp.result.ratio;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
