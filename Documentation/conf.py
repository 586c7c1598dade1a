# SPDX-License-Identifier: GPL-2.0-only
project = "panel-tv-lvds"
author = "The panel-tv-lvds project"
highlight_language = "none"
html_show_copyright = False
