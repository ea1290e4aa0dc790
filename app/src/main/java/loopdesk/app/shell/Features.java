package loopdesk.app.shell;

import java.util.List;
import loopdesk.app.diagram.Diagrams;
import loopdesk.app.health.HealthFeature;
import loopdesk.app.loop.LoopActions;
import loopdesk.app.online.OnlineFeature;
import loopdesk.app.plant.PlantFeature;
import loopdesk.app.project.ProjectFeature;
import loopdesk.app.session.Feature;
import loopdesk.app.session.Workspace;
import loopdesk.app.simulator.SimulatorFeature;
import loopdesk.app.trend.RecorderFeature;
import loopdesk.app.tuning.TuningFeature;
import loopdesk.app.wizard.WizardFeature;

/** Every group of screens, in the order of their menu items, tabs and start-page cards. */
final class Features {
  private Features() {}

  static List<Feature> of(Workspace workspace) {
    TuningFeature tuning = new TuningFeature(workspace);
    return List.of(
        new FileActions(workspace),
        new PlantFeature(workspace),
        new OnlineFeature(workspace),
        new LoopActions(workspace),
        new Diagrams(),
        new WizardFeature(workspace),
        new SimulatorFeature(workspace),
        tuning,
        new HealthFeature(workspace, () -> workspace.feature(ProjectFeature.class).showOverview()),
        new RecorderFeature(workspace, tuning::fromTrend),
        // Last among those that open files, since it takes any that is left.
        new ProjectFeature(workspace));
  }
}
