"""Runs the cases inside a user's own pytest session."""

import pytest

from cnab_conformance import profiles
from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.errors import ConfigurationError, SuiteError
from cnab_conformance.judging.shards import Shard
from cnab_conformance.pytest_session.case_plugin import CasePlugin
from cnab_conformance.pytest_session.summary import Summary
from cnab_conformance.runner.session import DEFAULT_TIMEOUT, Settings


def join_session(config: pytest.Config) -> None:
    try:
        _register_plugins(config)
    except SuiteError as error:
        pytest.exit(str(error), error.exit_status)


def _register_plugins(config: pytest.Config) -> None:
    if not __debug__:
        raise ConfigurationError("optimized Python drops the cases' assertions; run without -O and PYTHONOPTIMIZE")
    option = config.option
    if option.cnab_timeout is not None and not 0 < option.cnab_timeout < float("inf"):
        raise ConfigurationError("--cnab-timeout takes a number of seconds above 0")
    adapter = AdapterChoice.parse(option.cnab_runtime, option.cnab_command, option.cnab_option)
    timeout = option.cnab_timeout or DEFAULT_TIMEOUT
    settings = Settings(adapter, profiles.compatible(option.cnab_profile), timeout, option.cnab_registry)
    shard = Shard.parse(option.cnab_shard) if option.cnab_shard else None
    case_plugin = CasePlugin(settings, shard)
    config.pluginmanager.register(case_plugin)
    config.add_cleanup(case_plugin.close)
    if getattr(option, "allure_report_dir", None):
        from cnab_conformance.pytest_session.allure_labels import AllureLabels

        config.pluginmanager.register(AllureLabels(config, case_plugin))
    if hasattr(config, "workerinput"):
        return
    config.pluginmanager.register(Summary(config, case_plugin, shard))
    if config.pluginmanager.hasplugin("xdist"):
        from cnab_conformance.pytest_session.scheduling import Scheduling

        config.pluginmanager.register(Scheduling())
