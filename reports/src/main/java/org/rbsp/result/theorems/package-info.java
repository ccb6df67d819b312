/** The result rows that check theorems against brute force, and their reports. */
@Internal
@NullMarked
package org.rbsp.result.theorems;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
