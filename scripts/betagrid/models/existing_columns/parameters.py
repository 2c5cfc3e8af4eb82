"""What a study of existing columns may set."""

from betagrid.quantities import Choice, Parameter
from betagrid.text import Text

# fmt: off
PARAMETERS = (
    Parameter("fcm", Text("Mean core strength", "Resistência média dos testemunhos"), "MPa", "f_{cm}",
              default=30, lower=2, upper=250),
    Parameter("rho", Text("Steel ratio", "Taxa de armadura"), "", r"\rho",
              default=0.02, lower=0, upper=0.15, fraction=True),
    Parameter("steel_loss", Text("Steel loss", "Perda de aço"),
              default=0, lower=0, upper=1, fraction=True),
    Parameter("n_cores", Text("Number of cores", "Número de testemunhos"), "", "n",
              default=3, lower=2, upper=10_000, integer=True),
    Parameter("cov_fc", Text("Scatter of the cores", "Dispersão dos testemunhos"), "", "V",
              default=0.10, lower=0, upper=1, fraction=True),
    Parameter("dead_to_live", Text("Dead over live load", "Ação permanente sobre variável"), "", "r",
              default=1, lower=0, upper=1000),
    Choice("cement", Text("Cement", "Cimento"), default="none",
           options={"none": Text("No ageing", "Sem idade"), "I": Text("Type I", "Tipo I"),
                    "III": Text("Type III", "Tipo III")}),
    Parameter("width", Text("Width", "Largura"), "mm", "b", default=300, lower=50, upper=10_000),
    Parameter("depth", Text("Depth", "Altura"), "mm", "h", default=300, lower=50, upper=10_000),

    # A real column
    Parameter("dead_load", Text("Dead load", "Carga permanente"), "kN", "D_n",
              default=None, lower=0, upper=1e6),
    Parameter("live_load", Text("Live load", "Carga variável"), "kN", "L_n",
              default=None, lower=0, upper=1e6),
    Choice("assessment", Text("Assessment", "Avaliação"), default="source",
           options={"source": Text("As in the source", "Como na fonte"),
                    "predictive": Text("Predictive", "Preditiva")}),
    Parameter("prior_cov", Text("Prior scatter of strength", "Dispersão a priori da resistência"),
              default=None, positive=True, upper=1, fraction=True),
    Parameter("prior_cores", Text("Weight of the prior", "Peso da informação a priori"),
              default=None, lower=0, upper=10_000),
    Parameter("least_cov", Text("Least predictive scatter", "Dispersão preditiva mínima"),
              default=0.10, positive=True, upper=1, fraction=True),

    # The ACI 562 check
    Parameter("master_cov", Text("Master scatter of strength", "Dispersão mestra da resistência"),
              default=0.10, lower=0, upper=0.4, fraction=True),
    Parameter("n_coupons", Text("Number of steel coupons", "Número de amostras de aço"),
              default=8, lower=3, upper=10_000, integer=True),
    Parameter("phi", Text("Strength reduction factor", "Fator de redução da resistência"), "", r"\phi",
              default=0.8, positive=True, upper=1),
    Parameter("stress_block", Text("Stress-block factor", "Fator do bloco de tensões"),
              default=0.85, positive=True, upper=1),
    Parameter("gamma_dead", Text("Factor on dead load", "Coeficiente da ação permanente"), "", r"\gamma_D",
              default=1.2, positive=True, upper=10),
    Parameter("gamma_live", Text("Factor on live load", "Coeficiente da ação variável"), "", r"\gamma_L",
              default=1.6, positive=True, upper=10),

    # Statistics
    Parameter("fym", Text("Mean yield stress", "Tensão média de escoamento"), "MPa", "f_{ym}",
              default=572.5, lower=100, upper=2000),
    Parameter("cov_fy", Text("Scatter of the yield stress", "Dispersão da tensão de escoamento"),
              default=0.10, lower=0, upper=1, fraction=True),
    Parameter("bias_fc", Text("Bias of the concrete", "Viés do concreto"),
              default=1.05, positive=True, upper=3),
    Parameter("confidence", Text("Confidence in the mean strength", "Confiança na resistência média"),
              default=0.90, lower=0.5, upper=0.999, fraction=True),
    Parameter("bias_dead", Text("Bias of the dead load", "Viés da ação permanente"),
              default=1.05, positive=True, upper=3),
    Parameter("cov_dead", Text("Scatter of the dead load", "Dispersão da ação permanente"),
              default=0.10, lower=0, upper=1, fraction=True),
    Parameter("bias_live", Text("Bias of the live load", "Viés da ação variável"),
              default=1.00, positive=True, upper=3),
    Parameter("cov_live", Text("Scatter of the live load", "Dispersão da ação variável"),
              default=0.25, lower=0, upper=2, fraction=True),
    Parameter("cov_model", Text("Scatter of the model error", "Dispersão do erro de modelo"),
              default=0.11, lower=0, upper=1, fraction=True),
    Parameter("strength_gain", Text("Strength gain since 28 days", "Ganho de resistência após 28 dias"),
              symbol="i", default=None, lower=0, upper=2, fraction=True),
    Parameter("sustained_loss", Text("Strength lost under sustained load", "Perda sob carga mantida"),
              default=0.2, lower=0, upper=0.9, fraction=True),
)
# fmt: on
