/** The built-in families: random instances, the paper's tight examples, and worst-case inputs. */
@Internal
@NullMarked
package org.rbsp.family.builtin;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
