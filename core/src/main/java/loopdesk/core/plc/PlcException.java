package loopdesk.core.plc;

import loopdesk.core.base.JobException;
import org.jspecify.annotations.Nullable;

/** A failure at a CPU, with a message that names the likely cause and what to do. */
public final class PlcException extends JobException {
  private static final long serialVersionUID = 1;

  private final Fault fault;

  public PlcException(Fault fault, String message) {
    this(fault, message, null);
  }

  public PlcException(Fault fault, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.fault = fault;
  }

  public Fault fault() {
    return fault;
  }
}
