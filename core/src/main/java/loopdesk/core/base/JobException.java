package loopdesk.core.base;

import org.jspecify.annotations.Nullable;

/** A job with good input that could not be done. The message is fit to show to the user. */
public class JobException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public JobException(String message) {
    super(message);
  }

  public JobException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
