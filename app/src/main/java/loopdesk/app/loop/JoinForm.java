package loopdesk.app.loop;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.BindingText;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.source.Joining;
import org.kordamp.ikonli.feather.Feather;

/** Asks for a block's other half and for the setpoint, and opens the two as one loop. */
final class JoinForm {
  private static final Texts TEXT = Texts.of("binding");
  private static final String TOPIC = "more-controllers#modular-pid";

  private final LoopSession half;
  private final Workspace workspace;
  private final GridPane form = Ui.form();
  private final Map<Variable, TextField> fields = new LinkedHashMap<>();

  JoinForm(LoopSession half) {
    this.half = half;
    workspace = half.workspace();
  }

  void show() {
    BlockType wanted = Joining.partner(half.type()).orElseThrow();
    List<LoopSession> candidates =
        workspace.loops().stream()
            .filter(other -> other.type().equals(wanted))
            .filter(this::mayShareItsCpu)
            .toList();
    if (candidates.isEmpty()) {
      workspace.dialogs().inform(TEXT.get("join.title"), TOPIC, TEXT.get("join.none", wanted));
      return;
    }
    ComboBox<LoopSession> partner =
        Ui.choice("joinPartner", candidates, other -> describe(other.loop().get()));
    // That it is the only one open does not make it the right one.
    partner.setValue(null);
    Ui.addField(form, TEXT.get("join.partner", wanted), partner);
    addField(Role.SETPOINT);
    addField(Role.PROCESS_VALUE).setPromptText(TEXT.get("join.ownInput"));
    VBox page = new VBox(8, Ui.paragraph(TEXT.get("join.text", half.type(), wanted)), form);
    page.setPrefWidth(560);
    List<Loop> made = new ArrayList<>();
    workspace
        .dialogs()
        .form(
            TEXT.get("join.title"),
            TOPIC,
            page,
            TEXT.get("join.ok"),
            () -> {
              if (partner.getValue() == null) {
                throw new InputException(TEXT.get("join.choose", wanted));
              }
              made.add(join(partner.getValue()));
            });
    made.forEach(this::open);
  }

  /** Another CPU's DB number would name some other loop's block on this one. */
  private boolean mayShareItsCpu(LoopSession other) {
    Endpoint here = half.loop().get().endpoint();
    Endpoint there = other.loop().get().endpoint();
    return other.connected().equals(half.connected())
        && (here == null || there == null || here.toString().equals(there.toString()))
        && !half.ties().isOfAnotherStation(other.ties().station().get());
  }

  private static String describe(Loop loop) {
    return loop.name().equals(loop.place()) ? loop.name() : loop.name() + " · " + loop.place();
  }

  private TextField addField(Role role) {
    Variable variable = Joining.whole(half.type()).flatMap(type -> type.role(role)).orElseThrow();
    TextField field = Ui.addText(form, "join-" + variable.name(), variable.label(), "");
    field.setPrefColumnCount(24);
    fields.put(variable, field);
    form.add(
        Ui.iconButton(
            "pick-" + variable.name(),
            TEXT.get("symbol.title"),
            Feather.SEARCH,
            () ->
                SymbolPicker.pick(workspace, variable)
                    .ifPresent(at -> field.setText(Addresses.format(at)))),
        2,
        form.getRowCount() - 1);
    return field;
  }

  private Loop join(LoopSession partner) {
    Loop joined = Joining.of(withShownValues(half), withShownValues(partner));
    Map<Variable, Binding> bindings = new LinkedHashMap<>(joined.inputs().bindings());
    fields.forEach(
        (variable, field) -> {
          if (!field.getText().isBlank()) {
            bindings.put(variable, Entries.of(field, text -> BindingText.parse(variable, text)));
          }
        });
    Loop bound = joined.withBindings(bindings);
    if (half.connected().isPresent()) {
      bound.placement().requireComplete();
    }
    return bound;
  }

  private static Loop withShownValues(LoopSession loop) {
    return loop.loop().get().withInstance(loop.shown().getValue());
  }

  private void open(Loop joined) {
    LoopSession session = workspace.storage().addUnsaved(joined, null);
    session.ties().station().set(half.ties().station().get());
    half.connected().ifPresent(connection -> workspace.connect(connection.plc(), List.of(session)));
  }
}
