package loopdesk.app.wizard;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import loopdesk.app.session.Feature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.selftuner.ZoneSwitches;
import org.kordamp.ikonli.feather.Feather;

/** The wizard's menu items, the bar of running tests, and the tabs of the self-tuners. */
public final class WizardFeature implements Feature {
  private static final Texts TEXT = Texts.of("wizard");

  private final Workspace workspace;
  private final Tests tests;

  public WizardFeature(Workspace workspace) {
    this.workspace = workspace;
    tests = Tests.of(workspace);
    workspace.dialogs().setHeader(() -> TestBar.forDialog(tests));
  }

  @Override
  public List<Action> actions() {
    return List.of(
        new Action(
                "wizard",
                Action.Menu.TUNING,
                TEXT.get("title"),
                Feather.COMPASS,
                () -> workspace.loop().ifPresent(TuningWizard::show))
            .shortcut("F9")
            .onLoopBar(TEXT.get("short"))
            .enabledWhen(workspace.selectedLoopIs(WizardModel::suits)),
        new Action(
                "abortTests",
                Action.Menu.TUNING,
                TEXT.get("abort.all"),
                Feather.X_OCTAGON,
                tests::abortAll)
            .shortcut("Shift+F9")
            .enabledWhen(
                Bindings.createBooleanBinding(() -> !tests.running().isEmpty(), tests.listed)));
  }

  @Internal
  public static boolean suits(LoopSession loop) {
    return WizardModel.suits(loop);
  }

  @Internal
  public static void show(LoopSession loop) {
    TuningWizard.show(loop);
  }

  @Internal
  public static boolean isShown(LoopSession loop) {
    return TuningWizard.of(loop).filter(TuningWizard::isShown).isPresent();
  }

  /** Whether the loop's wizard has a model from its last test. */
  @Internal
  public static boolean hasProposal(LoopSession loop) {
    return TuningWizard.of(loop).filter(TuningWizard::hasProposal).isPresent();
  }

  /** The bar of the window's tests, which takes no room while there are none. */
  @Internal
  public Node bar() {
    return new TestBar(tests);
  }

  @Override
  public List<LoopTab> tabs(LoopSession loop) {
    List<LoopTab> tabs = new ArrayList<>();
    if (Tuner.in(loop.type()).isPresent()) {
      tabs.add(new LoopTab("tuner", TEXT.get("tuner.tab"), () -> new TunerView(loop)));
    }
    loop.connected().filter(connection -> !loop.isOnline()).stream()
        .flatMap(connection -> connection.loops().stream())
        .filter(other -> ZoneSwitches.of(other.type()).isPresent())
        .findFirst()
        .ifPresent(
            admin ->
                tabs.add(
                    new LoopTab("zones", TEXT.get("zones.tab"), () -> new ZonesView(loop, admin))));
    return tabs;
  }
}
