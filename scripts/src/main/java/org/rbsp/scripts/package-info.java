/** End-to-end tests that run the built program through its launcher and verify the manual. */
@NullMarked
package org.rbsp.scripts;

import org.jspecify.annotations.NullMarked;
