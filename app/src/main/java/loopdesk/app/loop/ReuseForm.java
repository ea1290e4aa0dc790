package loopdesk.app.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.Reuse;

/** Asks whose bindings a loop is to get, and how far they move. */
final class ReuseForm {
  private static final Texts TEXT = Texts.of("binding");

  record Choice(Loop model, Reuse reuse) {}

  private ReuseForm() {}

  static Optional<Choice> ask(LoopSession loop) {
    Dialogs dialogs = loop.workspace().dialogs();
    String title = TEXT.get("reuse.title");
    List<Loop> models =
        loop.workspace().loops().stream()
            .map(open -> open.loop().get())
            .filter(other -> other.type().equals(loop.type()) && Reuse.mainDb(other).isPresent())
            .toList();
    if (models.isEmpty()) {
      dialogs.inform(title, "wiring#the-next-loop", TEXT.get("reuse.none", loop.type()));
      return Optional.empty();
    }
    GridPane form = Ui.form();
    ComboBox<Loop> model =
        Ui.choice(
            "reuseModel",
            models,
            other -> other.name() + " · DB" + Reuse.mainDb(other).orElseThrow());
    Ui.addField(form, TEXT.get("reuse.model"), model);
    TextField db = Ui.addText(form, "reuseDb", TEXT.get("reuse.db"), "");
    db.promptTextProperty()
        .bind(model.valueProperty().map(other -> Reuse.mainDb(other).orElseThrow().toString()));
    TextField shift = Ui.addText(form, "reuseShift", TEXT.get("reuse.shift"), "0");
    List<Choice> chosen = new ArrayList<>();
    dialogs.form(
        title,
        "wiring#the-next-loop",
        form,
        TEXT.get("reuse.ok"),
        () -> {
          int from = Reuse.mainDb(model.getValue()).orElseThrow();
          Reuse reuse =
              new Reuse(
                  from,
                  db.getText().isBlank() ? from : Entries.of(db, Entries::whole),
                  Entries.of(shift, Entries::whole));
          var unused = reuse.onto(loop.loop().get(), model.getValue());
          chosen.add(new Choice(model.getValue(), reuse));
        });
    return chosen.stream().findFirst();
  }
}
