package dev.tern.dex;

import com.android.tools.r8.Diagnostic;
import com.android.tools.r8.DiagnosticsHandler;

/** Prints the errors of D8 and R8, without their notes on duplicate manifests and unused rules. */
final class Problems implements DiagnosticsHandler {
  @Override
  public void info(Diagnostic note) {}

  @Override
  public void warning(Diagnostic warning) {
    if (!warning.getDiagnosticMessage().endsWith("already exists.")) {
      DiagnosticsHandler.super.warning(warning);
    }
  }
}
