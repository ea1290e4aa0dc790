package loopdesk.app.shell;

import java.util.ArrayList;
import java.util.List;
import loopdesk.app.diagram.Diagrams;
import loopdesk.app.loop.LoopActions;
import loopdesk.app.session.Feature;
import loopdesk.app.session.Workspace;
import loopdesk.app.simulator.SimulatorFeature;

/** Every group of screens, in the order of their menu items, tabs and start-page cards. */
final class Features {
  private Features() {}

  static List<Feature> of(Workspace workspace) {
    List<Feature> features = new ArrayList<>();
    features.add(new FileActions(workspace));
    features.add(new LoopActions(workspace));
    // Online work, diagrams and the simulator's tabs.
    features.add(new Diagrams());
    features.add(new SimulatorFeature(workspace));

    // The self-tuner, tuning and the wizard.

    // The recorder.

    // Projects, comparison, the overview and the journal.

    return features;
  }
}
