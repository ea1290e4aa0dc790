package loopdesk.app.wizard;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.tuning.Checks;
import loopdesk.app.tuning.ProposalView;
import loopdesk.app.tuning.Target;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.WatchTest;
import loopdesk.core.plc.Binding;
import loopdesk.core.tuning.TunedBlock;

/** The proposal. Apply is its one action, until the block has the values. */
final class ApplyStep implements Step {
  private static final Texts TEXT = Texts.of("wizard");

  private final WizardModel model;
  private final LoopSession loop;
  private final ProposalView view;
  private final ChecklistView list;
  private final Label changed = Ui.note(Finding.Severity.WARNING, "");
  private final VBox content;
  private Instance proposedFor;

  ApplyStep(WizardModel model) {
    this.model = model;
    loop = model.loop;
    proposedFor = loop.actual().copy();
    view = new ProposalView(model.workspace, false);
    list = new ChecklistView(model, view.agreed());
    changed.setId("changedSinceTest");
    HBox.setHgrow(view, Priority.ALWAYS);
    view.setMinSize(0, 0);
    HBox proposal = new HBox(8, view, list);
    VBox.setVgrow(proposal, Priority.ALWAYS);
    content = new VBox(6, Ui.shownWhen(changed, changed.textProperty().isNotEmpty()), proposal);
    propose();
  }

  @Override
  public Node content() {
    return content;
  }

  @Override
  public boolean hasPlot() {
    return true;
  }

  @Override
  public void enter() {
    resume();
  }

  private void propose() {
    proposedFor = loop.actual().copy();
    view.show(Target.of(loop), model.test().fitted().orElse(null));
    boolean wired =
        !Collections.disjoint(
            loop.loop().get().unfree(), TunedBlock.of(proposedFor).parameters().keySet());
    Ui.show(list, wired || model.test().experiment instanceof WatchTest);
    list.restart();
  }

  /** A proposal depends on the block's cycle, limits and scaling, so it follows them. */
  @Override
  public void resume() {
    if (!isComplete() && !changesSince(proposedFor).isEmpty()) {
      propose();
    }
  }

  @Override
  public boolean isComplete() {
    boolean inForce = list.hasAllArrived();
    List<Change> changes = changesSince(model.test().experiment.start());
    String what =
        Stream.concat(
                Stream.of(Change.describe(changes)).filter(any -> !changes.isEmpty()), rebound())
            .collect(Collectors.joining(", "));
    changed.setText(inForce || what.isEmpty() ? "" : TEXT.get("apply.changed", what));
    view.offerApply(!inForce);
    return inForce;
  }

  /** The model is of the signals that the test has read. A setting's source changes none. */
  private Stream<String> rebound() {
    Map<Variable, Binding> now = loop.loop().get().placement().bindings();
    return model.test().bindings.entrySet().stream()
        .filter(
            then ->
                !then.getKey().kind().isSetting()
                    && !then.getValue().equals(now.get(then.getKey())))
        .map(then -> TEXT.get("apply.rebound", then.getKey()));
  }

  /** Of parameters, other than the proposal's own and those that the program moves. */
  private List<Change> changesSince(Instance earlier) {
    Set<Variable> wired = loop.loop().get().unfree();
    return Change.between(earlier, loop.actual(), variable -> variable.kind() == Kind.PARAMETER)
        .stream()
        .filter(change -> !wired.contains(change.variable()))
        .filter(change -> !list.hasArrived(change.variable()))
        .toList();
  }

  @Override
  public boolean leadsToCheck() {
    return Checks.stage(loop).getValue() != Checks.Stage.NONE;
  }

  @Override
  public String conclusion() {
    return TEXT.get("apply.done");
  }
}
