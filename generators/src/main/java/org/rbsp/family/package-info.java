/** The API of seeded instance generators. The entry point is {@link org.rbsp.family.Families}. */
@NullMarked
package org.rbsp.family;

import org.jspecify.annotations.NullMarked;
