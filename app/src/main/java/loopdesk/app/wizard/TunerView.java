package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.report.Figures;
import loopdesk.core.selftuner.Tuner;

/**
 * A self-tuner in words: its phase, its status codes with their remedies, and what it has found.
 */
final class TunerView extends ScrollPane {
  private static final Texts TEXT = Texts.of("wizard");

  TunerView(LoopSession loop) {
    Tuner tuner = Tuner.in(loop.type()).orElseThrow();
    Label phase = Ui.paragraph("", Styles.TEXT_BOLD);
    phase.setId("tunerPhase");
    Label meaning = Ui.paragraph("");
    VBox codes = new VBox(6);
    FiguresView process = new FiguresView("processFigures");
    FiguresView parameters = new FiguresView("tunerFigures");
    Label unknown = Ui.paragraph(TEXT.get("tuner.unknown"), Styles.TEXT_MUTED);
    HBox cards =
        new HBox(
            7,
            Ui.card(TEXT.get("tuner.state"), phase, meaning, codes),
            Ui.card(TEXT.get("tuner.process"), process, unknown),
            Ui.card(TEXT.get("tuner.parameters"), parameters));
    for (Node card : cards.getChildren()) {
      ((Region) card).setPrefWidth(card.equals(cards.getChildren().get(0)) ? 400 : 300);
      HBox.setHgrow(card, Priority.ALWAYS);
    }
    cards.setPadding(new Insets(7));
    setContent(cards);
    setFitToWidth(true);
    HelpTopic.set(this, "self-tuner");
    Refresher.whileShown(
        this,
        loop.lifetime()::onClose,
        () -> {
          Instance now = loop.actual();
          phase.setText(
              tuner.phase.shortName()
                  + " "
                  + tuner.phase(now).ordinal()
                  + ": "
                  + tuner.phase(now).label());
          meaning.setText(tuner.phase(now).meaning());
          codes
              .getChildren()
              .setAll(
                  tuner.diagnoses(now).stream()
                      .map(
                          each ->
                              Ui.note(
                                  each.severity(),
                                  each.word().shortName()
                                      + " "
                                      + each.code()
                                      + ": "
                                      + each.meaning()))
                      .toList());
          Ui.show(unknown, !tuner.knowsProcess(now));
          process.show(
              figures(
                  loop,
                  tuner.knowsProcess(now) ? tuner.profile().model() : List.of(),
                  List.of(""),
                  List.of(now)));
          parameters.show(figures(loop, tuner.profile().parameters(), List.of(""), List.of(now)));
        },
        loop.shown());
  }

  /** These variables of the tuner, with a column for each instance. */
  static Figures figures(
      LoopSession loop, List<Variable> variables, List<String> headings, List<Instance> instances) {
    return new Figures(
        Stream.concat(Stream.of(""), headings.stream()).toList(),
        variables.stream()
            .map(
                variable ->
                    new Figures.Line(
                        variable.label() + " (" + variable.shortName() + ")",
                        instances.stream()
                            .map(
                                each ->
                                    variable.type() == S7Type.TIME
                                        ? Numbers.showSeconds(each.seconds(variable))
                                        : (Numbers.show(each.get(variable))
                                                + " "
                                                + variable.unit().symbol(loop.loop().get().unit()))
                                            .strip())
                            .toList(),
                        variable.help()))
            .toList());
  }
}
