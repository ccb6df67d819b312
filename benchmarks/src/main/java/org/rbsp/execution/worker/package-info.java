/**
 * The protocol between rbsp and its worker JVMs, which time algorithms, count their steps or run
 * plug-ins. The parent uses a {@link org.rbsp.execution.worker.WorkerProcess} and the worker a
 * {@link org.rbsp.execution.worker.ParentConnection}.
 *
 * <p>Each {@link org.rbsp.execution.worker.WorkerMessage} is one line of JSON. Requests go to the
 * worker's standard input. Responses are appended to a file that only the protocol writes, so
 * neither an algorithm's output nor a JVM log line can corrupt them, and the parent need not run
 * during a measurement.
 */
@Internal
@NullMarked
package org.rbsp.execution.worker;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
