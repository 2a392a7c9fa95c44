"""Each code's clauses, behind the one interface that the linear analysis and the checks use."""

from opsrc.codes.trace import TBDY
from opsrc.config.study import Study
from opsrc.design.rules.dbybhy2007 import Dbybhy2007
from opsrc.design.rules.interface import Rules
from opsrc.design.rules.tbdy2018 import Tbdy2018


def rules_for(study: Study) -> Rules:
    return Tbdy2018(study) if study.code == TBDY else Dbybhy2007(study)
