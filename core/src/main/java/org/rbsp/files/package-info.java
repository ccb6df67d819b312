/** Reads and writes instance files; see {@link org.rbsp.files.InstanceFiles}. */
@NullMarked
package org.rbsp.files;

import org.jspecify.annotations.NullMarked;
