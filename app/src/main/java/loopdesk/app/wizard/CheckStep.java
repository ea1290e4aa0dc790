package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Plausibility;
import loopdesk.core.guided.Excitation;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.selftuner.Tuner;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** What speaks against a test, and which test to run. */
final class CheckStep implements Step {
  private static final Texts TEXT = Texts.of("wizard");

  private final WizardModel model;
  private final VBox findings = new VBox(6);
  private final HBox content;
  private List<Finding> shown = List.of();

  CheckStep(WizardModel model) {
    this.model = model;
    VBox choices =
        new VBox(
            8, Ui.paragraph(TEXT.get(model.tuner.isPresent() ? "check.tuner" : "check.plain")));
    Instance now = model.loop.actual();
    if (model.tuner.isPresent()) {
      Tuner tuner = model.tuner.get();
      model.firstAdaption.set(model.restart.get() || !tuner.canAdapt(now));
      ToggleGroup group = new ToggleGroup();
      Node online =
          option(group, "onLine", !model.firstAdaption.get(), () -> model.firstAdaption.set(false));
      online
          .disableProperty()
          .bind(
              model
                  .restart
                  .or(new SimpleBooleanProperty(!tuner.canAdapt(now)))
                  .and(model.firstAdaption));
      choices
          .getChildren()
          .addAll(
              option(
                  group, "first", model.firstAdaption.get(), () -> model.firstAdaption.set(true)),
              online);
      if (tuner.find("COOLID_ON").isPresent()
          && now.type().variables().stream()
              .noneMatch(
                  variable -> variable.name().endsWith("LMN_LLM") && now.get(variable) >= 0)) {
        choices.getChildren().add(tick("cooling", model.cooling));
      }
    } else {
      model.excitation.set(
          now.isManual() || model.isLed() ? Excitation.OUTPUT : Excitation.SETPOINT);
      ToggleGroup group = new ToggleGroup();
      for (Excitation each : Excitation.values()) {
        choices
            .getChildren()
            .add(
                option(
                    group,
                    each.name(),
                    each == model.excitation.get(),
                    () -> model.excitation.set(each)));
      }
    }
    if (model.hasEvents()) {
      choices.getChildren().add(tick("restart", model.restart));
    }
    content =
        TuningWizard.columns(
            Ui.card(TEXT.get("check.loop"), Ui.scrolling(findings)),
            Ui.card(TEXT.get("check.test"), Ui.scrolling(choices)));
    content
        .getChildren()
        .forEach(card -> VBox.setVgrow(((VBox) card).getChildren().get(1), Priority.ALWAYS));
  }

  private static Node option(ToggleGroup group, String key, boolean selected, Runnable chosen) {
    RadioButton button = new RadioButton(TEXT.get("option." + key));
    button.setId("option-" + key);
    button.setToggleGroup(group);
    button.setSelected(selected);
    button.setOnAction(event -> chosen.run());
    Label meaning = Ui.paragraph(TEXT.get("option." + key + ".help"), Styles.TEXT_MUTED);
    meaning.setPadding(new Insets(0, 0, 0, 24));
    return new VBox(2, button, meaning);
  }

  private static Node tick(String key, BooleanProperty value) {
    CheckBox box = Ui.checkBox("option-" + key, TEXT.get("option." + key));
    box.selectedProperty().bindBidirectional(value);
    return box;
  }

  @Override
  public Node content() {
    return content;
  }

  @Override
  public boolean isComplete() {
    List<String> obstacles = obstacles();
    Stream<Finding> stops =
        obstacles.stream().map(text -> new Finding(Finding.Severity.ERROR, "", text));
    // A restart clears what is found now, and a self-tuner's test starts from manual as well.
    Stream<Finding> found =
        model.restart.get()
            ? Stream.of()
            : model.loop.findings().getValue().stream()
                .filter(
                    finding ->
                        model.tuner.isEmpty() || !finding.variable().matches(".*(MAN|LMNS)_ON"));
    List<Finding> all = Stream.concat(stops, found).toList();
    if (!all.equals(shown) || findings.getChildren().isEmpty()) {
      shown = all;
      findings
          .getChildren()
          .setAll(
              all.stream().map(finding -> Ui.note(finding.severity(), finding.message())).toList());
      if (obstacles.isEmpty()) {
        Label fine =
            Ui.paragraph(TEXT.get(all.isEmpty() ? "check.fine" : "check.possible"), "note", "fine");
        fine.setGraphic(new FontIcon(Feather.CHECK_CIRCLE));
        findings.getChildren().add(fine);
      }
    }
    return obstacles.isEmpty();
  }

  private List<String> obstacles() {
    LoopSession loop = model.loop;
    Instance now = loop.actual();
    boolean setpointStep = model.tuner.isPresent() || model.excitation.get() == Excitation.SETPOINT;
    List<String> all = new ArrayList<>();
    BiConsumer<Boolean, String> add = (applies, text) -> all.add(applies ? text : "");
    all.add(loop.problem().get());
    all.add(Plausibility.doubt(now).map(doubt -> TEXT.get("check.implausible", doubt)).orElse(""));
    add.accept(model.connection.mode().get() == CpuMode.STOP, TEXT.get("check.stop"));
    add.accept(!loop.pendingChanges().isEmpty(), TEXT.get("check.pending"));
    add.accept(setpointStep && model.isLed(), TEXT.get("check.led"));
    add.accept(
        model.tuner.isEmpty() && setpointStep && now.isManual(),
        Texts.of("guided").get("plan.manual"));
    add.accept(
        !model.restart.get()
            && model.tuner.filter(tuner -> tuner.phase(now).isTuning()).isPresent(),
        Texts.of("guided").get("plan.busy"));
    return all.stream().filter(text -> !text.isEmpty()).toList();
  }

  @Override
  public boolean leave() {
    return model.prepare();
  }
}
