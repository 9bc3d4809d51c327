"""Tables to fill in. Their rows are round, made-up numbers that only show the layout."""

from types import MappingProxyType

TEMPLATES = MappingProxyType(
    {
        "binary.csv": """\
component 1,component 2,T / K,x1,density / g cm-3,viscosity / mPa s
ethanol,water,298.15,0,0.997,0.89
ethanol,water,298.15,0.25,0.92,2.4
ethanol,water,298.15,0.5,0.86,1.9
ethanol,water,298.15,0.75,0.82,1.4
ethanol,water,298.15,1,0.785,1.08
""",
        "ternary.csv": """\
component 1,component 2,component 3,T / K,x1,x2,density / g cm-3
ethanol,methanol,water,298.15,1,0,0.785
ethanol,methanol,water,298.15,0,1,0.787
ethanol,methanol,water,298.15,0,0,0.997
ethanol,methanol,water,298.15,0.5,0.5,0.786
ethanol,methanol,water,298.15,0.5,0,0.86
ethanol,methanol,water,298.15,0,0.5,0.88
ethanol,methanol,water,298.15,0.3,0.3,0.85
""",
        "long.csv": """\
source,component_1,component_2,component_3,M1,M2,M3,x1,x2,x3,T_K,property,unit,value
my measurements,ethanol,,,46.07,,,1,,,298.15,density,g/cm3,0.785
my measurements,water,,,18.015,,,1,,,298.15,density,g/cm3,0.997
my measurements,ethanol,water,,46.07,18.015,,0.25,0.75,,298.15,density,g/cm3,0.92
my measurements,ethanol,water,,46.07,18.015,,0.5,0.5,,298.15,density,g/cm3,0.86
my measurements,ethanol,water,,46.07,18.015,,0.75,0.25,,298.15,density,g/cm3,0.82
""",
    }
)
