package dev.tern.forwarders;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javassist.CannotCompileException;
import javassist.CtClass;
import javassist.CtMethod;
import javassist.CtNewMethod;
import javassist.bytecode.Descriptor;
import org.jspecify.annotations.Nullable;

/**
 * Adds the accessors of a property that Kotlin calls {@code internal}. They are public to the JVM,
 * with the module's name after a dollar sign.
 */
final class Accessors {
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?<type>[\\w$.\\[\\]]+)(?<arguments><.+?>)? (?<name>\\w+)"
              + "(?: get (?<get>.+?))?(?: set (?<set>.+))?");

  private Accessors() {}

  static void add(CtClass owner, String module, String text, boolean mutable)
      throws CannotCompileException {
    Matcher entry = Entry.match(ENTRY, text);
    String type = entry.group("type");
    String name = entry.group("name");
    String stem = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "$" + module;
    String get = entry.group("get") != null ? entry.group("get") : name;
    CtMethod getter =
        CtNewMethod.make(
            "public final %s get%s() { return %s; }".formatted(type, stem, get), owner);
    String arguments = entry.group("arguments");
    add(owner, getter, arguments);
    if (mutable) {
      String set = entry.group("set") != null ? entry.group("set") : get + " = value";
      String source = "public final void set%s(%s value) { %s; }".formatted(stem, type, set);
      add(owner, CtNewMethod.make(source, owner), arguments);
    }
  }

  private static void add(CtClass owner, CtMethod method, @Nullable String arguments)
      throws CannotCompileException {
    if (arguments != null) {
      String encoded =
          Pattern.compile("([\\w$.]+)(<\\?>)?(?:, )?")
              .matcher(arguments)
              .replaceAll(
                  each ->
                      Matcher.quoteReplacement(
                          "L"
                              + Descriptor.toJvmName(each.group(1))
                              + (each.group(2) != null ? "<*>;" : ";")));
      method.setGenericSignature(method.getSignature().replace(";", encoded + ";"));
    }
    owner.addMethod(method);
  }
}
