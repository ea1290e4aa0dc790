package loopdesk.app.loop;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.loop.Inputs;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The most serious finding in full, and the others a click away. A click goes to the variable. */
final class FindingsBox extends HBox {
  private static final Texts TEXT = Texts.of("looppage");

  private final LoopSession loop;
  private final FontIcon icon = new FontIcon();
  private final Label first = new Label("", icon);
  private final Button all =
      Ui.styled(Ui.button("allFindings", "", null, this::showAll), Styles.FLAT);
  private final Button wiring =
      Ui.styled(
          Ui.button("showWiring", "", Feather.LINK, this::showWiring),
          Styles.FLAT,
          Styles.BUTTON_ICON);
  private String refusal = "";

  FindingsBox(LoopSession loop) {
    super(4);
    this.loop = loop;
    getStyleClass().add("findings");
    first.setId("finding");
    first.setWrapText(true);
    first.setMaxWidth(Double.MAX_VALUE);
    first.setPrefWidth(1);
    first.setTooltip(Ui.tooltip(""));
    first.setOnMouseClicked(
        event -> loop.findings().getValue().stream().findFirst().ifPresent(this::reveal));
    setHgrow(first, Priority.ALWAYS);
    getChildren().addAll(first, all, Ui.describe(wiring, Texts.of("wiring").get("show")));
    Refresher.whileShown(
        this, loop.lifetime()::onClose, this::refresh, loop.findings(), loop.problem());
  }

  /** Shows why an entry beside it was refused, until called with an empty reason. */
  void showRefusal(String reason) {
    refusal = reason;
    refresh();
  }

  private void refresh() {
    List<Finding> findings =
        refusal.isEmpty()
            ? loop.findings().getValue()
            : List.of(new Finding(Finding.Severity.ERROR, "", refusal));
    Optional<Finding> top = findings.stream().findFirst();
    String style =
        top.map(finding -> finding.severity().name().toLowerCase(Locale.ROOT)).orElse("fine");
    if (!first.getStyleClass().contains(style)) {
      first.getStyleClass().setAll("label", "note", style);
      first.setGraphic(
          new FontIcon(
              top.map(finding -> Ui.icon(finding.severity())).orElse(Feather.CHECK_CIRCLE)));
    }
    first.setText(top.map(Finding::message).orElse(TEXT.get("noFindings")));
    first.getTooltip().setText(first.getText());
    // "No findings" would be about values that are no longer live.
    first.setVisible(top.isPresent() || loop.problem().get().isEmpty());
    all.setText(
        findings.size() > 1 ? TEXT.get("allFindings", findings.size()) : TEXT.get("oneFinding"));
    Ui.show(all, !findings.isEmpty() && refusal.isEmpty());
    Ui.show(wiring, loop.wiring().isPresent() || !loop.loop().get().inputs().equals(Inputs.NONE));
  }

  private void showWiring() {
    loop.wiring()
        .ifPresentOrElse(known -> WiringDialog.show(loop, known), () -> BindingsDialog.show(loop));
  }

  private void showAll() {
    VBox list = new VBox(10);
    list.setId("findingList");
    list.setPrefWidth(640);
    Dialog<ButtonType> dialog =
        loop.workspace()
            .dialogs()
            .create(TEXT.get("findings"), "blocks#findings", list, Dialogs.close());
    for (Finding finding : loop.findings().getValue().stream().limit(12).toList()) {
      Button go =
          Ui.button(
              "go-" + finding.variable(),
              finding.variable(),
              Feather.ARROW_RIGHT,
              () -> {
                dialog.close();
                reveal(finding);
              });
      go.setVisible(!finding.variable().isEmpty());
      list.getChildren()
          .add(
              Ui.row(
                  Ui.note(finding.severity(), finding.message()),
                  Ui.spacer(),
                  Ui.styled(go, Styles.FLAT)));
    }
    dialog.show();
  }

  private void reveal(Finding finding) {
    loop.type().find(finding.variable()).ifPresent(loop::reveal);
  }
}
