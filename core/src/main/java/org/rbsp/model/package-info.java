/**
 * The problems and their answers, as immutable values. Items are indexed from 0 in file order. The
 * paper's symbols: n items, capacity b, leader's costs c, follower's costs d.
 */
@NullMarked
package org.rbsp.model;

import org.jspecify.annotations.NullMarked;
