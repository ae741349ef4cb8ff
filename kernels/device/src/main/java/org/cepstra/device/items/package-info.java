/**
 * The device kernels: what one work item does, in plain Java and single precision. Read {@link
 * org.cepstra.device.items.Phases} first, then {@link org.cepstra.device.items.CodewordTile}, the simplest kernel.
 *
 * <p>All kernels use these names:
 *
 * <dl>
 *   <dt>{@code m}
 *   <dd>Global memory: one large, slow array that every work item sees. Matrices in it are [row][column].
 *   <dt>{@code tile}
 *   <dd>Local memory: a small, fast array that the work items of one work group share.
 *   <dt>{@code args}
 *   <dd>The launch's sizes and addresses, also in local memory. Because sizes are arguments, a kernel is compiled once.
 *   <dt>{@code item}, {@code items}
 *   <dd>The work item's number within its group, and the size of the group, which is a power of two.
 * </dl>
 *
 * <p>Work is shared out by loops such as {@code for (i = item; i < n; i += items)}. Such a loop is right for any size
 * of group, and neighbouring items touch neighbouring addresses, which a GPU serves in one transaction.
 *
 * <p>Whole numbers in memory are stored as floats, which are exact up to 2^24.
 *
 * <p>TornadoVM must turn this code into structured OpenCL C, so the code has no objects, recursion, early returns or
 * short-circuit conditions. Version 5.2 also compiles these three things wrongly, with no warning:
 *
 * <ul>
 *   <li>{@code <=} and {@code >=} on floats are true for NaN. Use {@code <} and {@code >}.
 *   <li>A variable that a loop in an {@code else} branch computes overwrites the other branch's. Store it in the
 *       branch.
 *   <li>A test of a value that was just chosen from constants becomes a jump, which is then lost.
 * </ul>
 *
 * So after any change here, run the conformance tests under TornadoVM as well; see docs/gpu.md.
 */
@NullMarked
package org.cepstra.device.items;

import org.jspecify.annotations.NullMarked;
