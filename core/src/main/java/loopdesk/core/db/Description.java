package loopdesk.core.db;

import java.util.Map;
import loopdesk.core.base.Internal;

/** What a type's variables mean together. A controller's is its profile. */
@Internal
public interface Description {
  Operation operation();

  /** The roles that follow from it, so that the declaration need not repeat them. */
  Map<Role, Variable> roles();
}
