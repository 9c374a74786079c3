package org.morcheck.cli;

import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The root of the command line. */
@Command(
    name = "morcheck",
    description = "Reduces linear systems, and checks the results in high precision.",
    mixinStandardHelpOptions = true,
    versionProvider = MorcheckCommand.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    subcommands = {
      InfoCommand.class,
      MomentsCommand.class,
      ReduceCommand.class,
      VerifyCommand.class,
      CheckProofCommand.class,
      EmbedCommand.class,
      AuditCommand.class,
      MergeCommand.class,
      FaultsCommand.class,
      StudyCommand.class,
      ReportCommand.class,
      ConvertCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done, and every checked property holds",
      "1:A property is violated",
      "2:Bad input or usage",
      "3:Nothing is violated, but something is undecided",
      "4:The method has no answer here"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  morcheck info gallery:butterworth-20",
      "  morcheck reduce model.mat --method bt --order 20 --check --out reduced.mat",
      "  morcheck verify model.mat reduced.mat --method bt --report verdicts.html"
    })
final class MorcheckCommand {
  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = MorcheckCommand.class.getPackage().getImplementationVersion();
      return new String[] {"morcheck " + Objects.requireNonNullElse(version, "(unpackaged build)")};
    }
  }
}
