/**
 * The algorithms of Dorothee Henke, <i>The Robust Bilevel Selection Problem</i>, one per file,
 * structured like the paper's listings. "Line 8" in a comment refers to a line of the listing.
 *
 * <table>
 *   <caption>Classes by problem and uncertainty type</caption>
 *   <tr><th>Problem <th>Uncertainty <th>Adversary <th>Leader
 *   <tr><td>binary <td>none <td> <td>Algorithm1
 *   <tr><td>binary <td>any <td> <td>Theorem11, Theorem21
 *   <tr><td>binary <td>discrete <td>Theorem6 <td>Corollary13, Theorem24
 *   <tr><td>binary <td>interval, uncorrelated <td>Algorithm2 <td>Corollary14
 *   <tr><td>continuous <td>discrete <td>Theorem27 <td>Theorem28
 *   <tr><td>continuous <td>interval <td>Algorithm3 <td>Algorithm4
 *   <tr><td>continuous <td>uncorrelated <td>Algorithm5 <td>Algorithm6
 *   <tr><td>knapsack <td>uncorrelated <td>Algorithm7 <td>Algorithm8
 * </table>
 *
 * <p>The three classes named {@code Paper...} select the algorithm for an instance. All classes
 * share these conventions:
 *
 * <ul>
 *   <li>{@code forcedItems} is E⁻, the items that precede the head or the fractional item in every
 *       scenario. {@code optionalItems} is E⁰, the items that the adversary can order before or
 *       after it.
 *   <li>{@code head} is ē, the item whose d⁻ partitions the other items.
 *   <li>{@code d.getLow(e)} is d⁻(e). {@code d.findItemsBelow(δ, E)} is {e ∈ E | d⁺(e) &lt; δ}, and
 *       {@code d.findItemsContaining(δ, E)} is {e ∈ E | d⁻(e) ≤ δ ≤ d⁺(e)}.
 *   <li>Follower costs are only compared, so a cost is represented by its {@code int} position in
 *       the follower's order after tie-breaking. {@code pair.key()} is the position of δ*.
 *   <li>An {@code ItemSet} indexes items by descending leader cost; {@code toInstanceIndices}
 *       converts to the indices of the instance.
 *   <li>{@code set.getCost()} is c(set). {@code set.selectMostExpensive(k)} is SP(set, k, −c), or
 *       CSP for a fractional k.
 *   <li>Where the paper collects a set Ē and then takes an argmax over it, the loop maintains a
 *       running maximum.
 *   <li>{@code form} is the instance in the paper's standard form: minimise, and select exactly b
 *       items. {@code search} stores the best solution submitted to it.
 *   <li>Calls on {@code tracer} write the output of {@code --steps}, and calls on {@code deadline}
 *       enforce the time limit. Neither is part of an algorithm.
 *   <li>"Beyond 7" in a claim refers to result 7 in docs/background/beyond.md, which is not in the
 *       paper.
 * </ul>
 */
@Internal
@NullMarked
package org.rbsp.solver.paper;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
