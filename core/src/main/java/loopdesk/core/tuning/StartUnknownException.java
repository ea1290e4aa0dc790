package loopdesk.core.tuning;

import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;

/** A record cannot be fitted until the user has said what the input was before it. */
@Internal
public final class StartUnknownException extends InputException {
  private static final long serialVersionUID = 1;

  StartUnknownException(String message) {
    super(message);
  }
}
