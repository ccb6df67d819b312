/** CSV tables, the storage format of all results. Not part of the public API. */
@NullMarked
package org.rbsp.result.csv;

import org.jspecify.annotations.NullMarked;
