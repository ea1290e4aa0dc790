package loopdesk.core.db;

import java.util.function.Consumer;

/** Looks at an instance and reports what would keep its loop from working. */
@FunctionalInterface
public interface Check {
  void inspect(Instance instance, Consumer<Finding> report);
}
