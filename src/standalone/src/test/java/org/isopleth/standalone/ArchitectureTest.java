package org.isopleth.standalone;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.isopleth");

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.isopleth.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void theEngineKnowsNoGeoToolsFilesOrHttp() {
        noClasses()
                .that()
                .resideInAPackage("org.isopleth.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.isopleth.wps..",
                        "org.isopleth.standalone..",
                        "org.geotools..",
                        "java.nio.file..",
                        "java.net..")
                .check(SOURCE);
    }

    @Test
    void thePluginRunsWithoutTheStandaloneAndWithoutJai() {
        noClasses()
                .that()
                .resideInAPackage("org.isopleth.wps..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.isopleth.standalone..", "javax.media.jai..", "it.geosolutions..")
                .check(SOURCE);
    }

    @Test
    void onePackageAloneTouchesGeoServer() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.isopleth.wps.geoserver")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.geoserver..", "org.isopleth.wps.geoserver")
                .check(SOURCE);
    }

    @Test
    void packagesAreNamedForIdeas() {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..utils..", "..model..", "..impl..", "..common..")
                .check(SOURCE);
    }
}
