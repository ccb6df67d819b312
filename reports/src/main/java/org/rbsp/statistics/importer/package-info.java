/**
 * Imports measurement files as series; the entry point is {@link
 * org.rbsp.statistics.importer.Measurements}. Each format is converted to a table, and all tables
 * are then processed alike. Not part of the API.
 */
@NullMarked
package org.rbsp.statistics.importer;

import org.jspecify.annotations.NullMarked;
