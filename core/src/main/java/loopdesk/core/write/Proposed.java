package loopdesk.core.write;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Change;
import loopdesk.core.plc.LoopPort;

/** What a user is asked to agree to before something is written. */
@Internal
public interface Proposed {
  LoopPort port();

  /** From the values that were read to those that will be there in the end. */
  List<Change> changes();

  Forecast forecast();

  /** What else the user should know first. */
  List<String> notes();

  /** Where the changes go that are written through bindings, a line for each. */
  default List<String> places() {
    return SourceChecks.places(port().placement(), changes());
  }
}
