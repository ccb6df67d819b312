/** Types shared by all result kinds. Each kind has its own subpackage. */
@Internal
@NullMarked
package org.rbsp.result;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
