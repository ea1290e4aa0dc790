package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.guided.Readiness;
import loopdesk.core.guided.TestKind;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows what speaks against a test, and lets the user choose which to run. */
final class CheckStep implements Step {
  private static final Texts TEXT = Texts.of("wizard");

  private final WizardModel model;
  private final VBox findings = new VBox(6);
  private final Map<TestKind, RadioButton> buttons = new EnumMap<>(TestKind.class);
  private final Map<TestKind, Label> meanings = new EnumMap<>(TestKind.class);
  private final HBox content;
  private final Node restart;
  private List<Finding> shown = List.of();
  private String verdict = "";
  private boolean chosen;

  CheckStep(WizardModel model) {
    this.model = model;
    VBox choices =
        new VBox(
            5, Ui.paragraph(TEXT.get(model.tuner.isPresent() ? "check.tuner" : "check.plain")));
    ToggleGroup group = new ToggleGroup();
    TestKind.of(model.loop.actual())
        .forEach(kind -> choices.getChildren().add(option(group, kind)));
    VBox extras = new VBox(6);
    if (model.tuner.isEmpty()) {
      extras
          .getChildren()
          .add(
              Ui.shownWhen(
                  tick("thorough", model.thorough), model.kind.isNotEqualTo(TestKind.VALVE)));
    }
    if (model.readiness().canCool()) {
      extras.getChildren().add(tick("cooling", model.cooling));
    }
    restart = tick("restart", model.restart);
    Ui.show(restart, model.hasEvents());
    content =
        WizardView.columns(
            Ui.card(TEXT.get("check.loop"), Ui.scrolling(findings), restart),
            Ui.card(TEXT.get("check.test"), Ui.scrolling(choices), extras),
            260);
    content.setMaxHeight(320);
    content.setPrefHeight(320);
    content
        .getChildren()
        .forEach(card -> VBox.setVgrow(((VBox) card).getChildren().get(1), Priority.ALWAYS));
  }

  private Node option(ToggleGroup group, TestKind kind) {
    String key = kind.key();
    RadioButton button = new RadioButton(TEXT.get("option." + key));
    button.setId("option-" + key);
    button.setToggleGroup(group);
    button.setOnAction(
        event -> {
          chosen = true;
          model.kind.set(kind);
        });
    Label meaning = Ui.paragraph("", Styles.TEXT_MUTED);
    meaning.setPadding(new Insets(0, 0, 0, 24));
    buttons.put(kind, button);
    meanings.put(kind, meaning);
    return new VBox(2, button, meaning);
  }

  private static Node tick(String key, BooleanProperty value) {
    CheckBox box = Ui.checkBox("option-" + key, TEXT.get("option." + key));
    box.setWrapText(true);
    box.setMinHeight(Region.USE_PREF_SIZE);
    box.selectedProperty().bindBidirectional(value);
    return box;
  }

  @Override
  public Node content() {
    return content;
  }

  @Override
  public void enter() {
    model.lookAgain();
  }

  @Override
  public void resume() {
    enter();
  }

  @Override
  public boolean isComplete() {
    model.look();
    restart.setDisable(!model.mayRestart());
    model.restart.set(model.restart.get() && model.mayRestart());
    Readiness readiness = model.readiness();
    if (!chosen || readiness.unsuited(model.kind.get()).isPresent()) {
      model.kind.set(readiness.recommended());
    }
    TestKind kind = model.kind.get();
    buttons.forEach(
        (each, button) -> {
          Optional<String> unsuited = readiness.unsuited(each);
          button.setSelected(each == kind);
          button.setDisable(unsuited.isPresent());
          Objects.requireNonNull(meanings.get(each))
              .setText(unsuited.orElse(TEXT.get("option." + each.key() + ".help")));
        });
    List<String> obstacles = model.obstacles(readiness);
    List<Finding> all =
        Stream.concat(
                obstacles.stream().map(text -> new Finding(Finding.Severity.ERROR, "", text)),
                model.remarks(readiness).stream())
            .toList();
    show(
        all,
        !obstacles.isEmpty()
            ? ""
            : model.isWatching()
                ? "check.watching"
                : all.isEmpty() ? "check.fine" : "check.possible");
    return obstacles.isEmpty() && !model.isWatching();
  }

  private void show(List<Finding> all, String key) {
    if (all.equals(shown) && key.equals(verdict)) {
      return;
    }
    shown = all;
    verdict = key;
    findings
        .getChildren()
        .setAll(
            all.stream().map(finding -> Ui.note(finding.severity(), finding.message())).toList());
    if (key.equals("check.watching")) {
      findings.getChildren().add(Ui.note(Finding.Severity.INFO, TEXT.get(key)));
    } else if (!key.isEmpty()) {
      Label fine = Ui.paragraph(TEXT.get(key), "note", "fine");
      fine.setGraphic(new FontIcon(Feather.CHECK_CIRCLE));
      findings.getChildren().add(fine);
    }
  }

  @Override
  public boolean leave() {
    return model.prepare();
  }
}
