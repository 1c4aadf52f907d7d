<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="pt_BR">
  <context>
    <name>Millmark</name>
    <message>
      <source> ms</source>
      <translation> ms</translation>
    </message>
    <message>
      <source> px</source>
      <translation> px</translation>
    </message>
    <message>
      <source> s</source>
      <translation> s</translation>
    </message>
    <message>
      <source>&amp;1 ID</source>
      <translation>&amp;1 ID</translation>
    </message>
    <message>
      <source>&amp;2 Locator</source>
      <translation>&amp;2 Localizador</translation>
    </message>
    <message>
      <source>&amp;3 Attempts</source>
      <translation>&amp;3 Tentativas</translation>
    </message>
    <message>
      <source>&amp;4 Checks</source>
      <translation>&amp;4 Critérios</translation>
    </message>
    <message>
      <source>&amp;5 Samples</source>
      <translation>&amp;5 Amostras</translation>
    </message>
    <message>
      <source>&amp;6 Effect</source>
      <translation>&amp;6 Efeito</translation>
    </message>
    <message>
      <source>&amp;7 Versions</source>
      <translation>&amp;7 Versões</translation>
    </message>
    <message>
      <source>&amp;Actions</source>
      <translation>Açõ&amp;es</translation>
    </message>
    <message>
      <source>&amp;Camera feeds</source>
      <translation>&amp;Capturas</translation>
    </message>
    <message>
      <source>&amp;File</source>
      <translation>&amp;Arquivo</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>A&amp;juda</translation>
    </message>
    <message>
      <source>&amp;Language</source>
      <translation>&amp;Idioma</translation>
    </message>
    <message>
      <source>&amp;Lock an idle window. Minutes without input:</source>
      <translation>&amp;Bloquear a janela inativa. Minutos sem uso:</translation>
    </message>
    <message>
      <source>&amp;Remove images every day. Days to keep them:</source>
      <translation>&amp;Remover imagens todo dia. Dias a manter:</translation>
    </message>
    <message>
      <source>&amp;Sound an alert at this window when a new case arrives</source>
      <translation>Tocar um &amp;som nesta janela quando chegar um novo caso</translation>
    </message>
    <message>
      <source>&amp;Theme</source>
      <translation>&amp;Tema</translation>
    </message>
    <message>
      <source>&amp;Tracking query</source>
      <translation>Consulta ao &amp;rastreamento</translation>
    </message>
    <message>
      <source>&amp;View</source>
      <translation>E&amp;xibir</translation>
    </message>
    <message>
      <source>+ one
more</source>
      <translation>+ uma
a mais</translation>
    </message>
    <message>
      <source>20250314_063000_ID.jpg</source>
      <translation>20250314_063000_ID.jpg</translation>
    </message>
    <message>
      <source>25-03-14-06-30-00-ID-….jpg</source>
      <translation>25-03-14-06-30-00-ID-….jpg</translation>
    </message>
    <message>
      <source>25-03-14-06-30-00-ID.jpg</source>
      <translation>25-03-14-06-30-00-ID.jpg</translation>
    </message>
    <message>
      <source>7 days</source>
      <translation>7 dias</translation>
    </message>
    <message>
      <source>; check the token on this computer</source>
      <translation>; confira o token neste computador</translation>
    </message>
    <message>
      <source>; or </source>
      <translation>; ou </translation>
    </message>
    <message>
      <source>; redirects are not followed, so set the final address</source>
      <translation>; redirecionamentos não são seguidos, então informe o endereço final</translation>
    </message>
    <message>
      <source>A SQLite file, or {url}</source>
      <translation>Um arquivo SQLite, ou {url}</translation>
    </message>
    <message>
      <source>A backup is one file with every record, image and model, made while the line runs. Put it on another disk. To restore one, close Millmark and run: millmark database restore FILE</source>
      <translation>O backup é um só arquivo com todos os registros, imagens e modelos, feito com a linha em operação. Guarde-o em outro disco. Para restaurar, feche o Millmark e execute: millmark database restore ARQUIVO</translation>
    </message>
    <message>
      <source>A bolt's head, or a coil with no laser marker, seen square on or obliquely.</source>
      <translation>Cabeça de parafuso, ou bobina sem marcador laser, vista de frente ou em ângulo.</translation>
    </message>
    <message>
      <source>A change to labels of “{profile}” was redone. Crops: {count}</source>
      <translation>Alteração de rótulos de “{profile}” refeita. Recortes: {count}</translation>
    </message>
    <message>
      <source>A change to labels of “{profile}” was undone. Crops: {count}</source>
      <translation>Alteração de rótulos de “{profile}” desfeita. Recortes: {count}</translation>
    </message>
    <message>
      <source>A character fills at least this share of a square one character high.</source>
      <translation>Um caractere ocupa ao menos esta fração de um quadrado da sua altura.</translation>
    </message>
    <message>
      <source>A check digit may reject a reading. It never repairs one.</source>
      <translation>Um dígito verificador pode rejeitar uma leitura. Ele nunca a corrige.</translation>
    </message>
    <message>
      <source>A coil's face with a red laser line above the bore. Without the line, pick text along a circle.</source>
      <translation>A face de uma bobina com linha laser vermelha acima do olho. Sem a linha, escolha texto em círculo.</translation>
    </message>
    <message>
      <source>A counter's digits cross this many rows in its middle. 0 turns it off.</source>
      <translation>Os dígitos do contador cruzam este número de linhas no centro. 0 desliga.</translation>
    </message>
    <message>
      <source>A crop that was relabelled again since keeps its newer label.</source>
      <translation>Um recorte rotulado de novo depois disso mantém o rótulo mais recente.</translation>
    </message>
    <message>
      <source>A crop waits here when the readers see another character, or none.</source>
      <translation>Um recorte aguarda aqui quando os leitores veem outro caractere, ou nenhum.</translation>
    </message>
    <message>
      <source>A date or a time</source>
      <translation>Uma data ou uma hora</translation>
    </message>
    <message>
      <source>A digit or letter, then Enter</source>
      <translation>Dígito ou letra, e Enter</translation>
    </message>
    <message>
      <source>A discarded crop teaches nothing, and can be brought back from here.</source>
      <translation>Um recorte descartado não ensina nada e pode ser recuperado aqui.</translation>
    </message>
    <message>
      <source>A doubtful marking is also read with light and dark swapped.</source>
      <translation>Uma marcação duvidosa também é lida com claro e escuro invertidos.</translation>
    </message>
    <message>
      <source>A face's true side, divided by its length in the image.</source>
      <translation>O lado real de uma face, dividido pelo seu comprimento na imagem.</translation>
    </message>
    <message>
      <source>A feed reads the images in a camera's folder as they arrive, and never changes them.
One added here runs while this window is open. “millmark watch” runs one without it.</source>
      <translation>Uma captura lê as imagens da pasta da câmera conforme chegam, sem alterá-las.
A que for incluída aqui roda com esta janela aberta. “millmark watch” roda sem a janela.</translation>
    </message>
    <message>
      <source>A folder or an image</source>
      <translation>Uma pasta ou uma imagem</translation>
    </message>
    <message>
      <source>A folder, or a camera: rtsp://user@host/path, http://… or usb:0</source>
      <translation>Uma pasta, ou uma câmera: rtsp://usuário@host/caminho, http://… ou usb:0</translation>
    </message>
    <message>
      <source>A gap in the ID</source>
      <translation>Lacuna no ID</translation>
    </message>
    <message>
      <source>A letter may be hidden</source>
      <translation>Pode haver letra oculta</translation>
    </message>
    <message>
      <source>A line that does not read is tried again with its light strokes thickened.</source>
      <translation>Uma linha que não é lida é tentada de novo com os traços claros engrossados.</translation>
    </message>
    <message>
      <source>A margin must be this many times as rough as the opposite one, or the turn is unsure.</source>
      <translation>A margem deve ser este número de vezes mais rugosa que a oposta, ou o giro fica incerto.</translation>
    </message>
    <message>
      <source>A margin must win by this many blocks, or the turn is unsure.</source>
      <translation>A margem deve vencer por este número de blocos, ou o giro fica incerto.</translation>
    </message>
    <message>
      <source>A new or empty folder</source>
      <translation>Uma pasta nova ou vazia</translation>
    </message>
    <message>
      <source>A pass with the same ID may be of another piece.</source>
      <translation>Uma passagem com o mesmo ID pode ser de outra peça.</translation>
    </message>
    <message>
      <source>A pattern of its own</source>
      <translation>Um padrão próprio</translation>
    </message>
    <message>
      <source>A person said {said}, but it was surely read as {read}. Confirm only if every box shows its label.</source>
      <translation>Uma pessoa disse {said}, mas a leitura segura foi {read}. Confirme só se cada caixa mostrar o seu rótulo.</translation>
    </message>
    <message>
      <source>A picture was removed by the retention rule</source>
      <translation>Uma imagem foi removida pela regra de retenção</translation>
    </message>
    <message>
      <source>A piece comes here when a decision in Review contradicts a sure reading.
It teaches nothing until you confirm what it says.</source>
      <translation>Uma peça vem para cá quando uma decisão na Revisão contradiz uma leitura segura.
Ela não ensina nada até você confirmar o que ela diz.</translation>
    </message>
    <message>
      <source>A piece comes here when its ID cannot be aligned to its image.
To correct the boxes of another piece, select one of its crops and press Ctrl+B.</source>
      <translation>Uma peça vem para cá quando seu ID não pode ser alinhado à imagem.
Para corrigir as caixas de outra peça, selecione um recorte dela e tecle Ctrl+B.</translation>
    </message>
    <message>
      <source>A piece is rejected if something beside the ID looks this much like one more character. Lower is stricter.</source>
      <translation>A peça é rejeitada se algo ao lado do ID parecer outro caractere neste grau. Menor é mais rigoroso.</translation>
    </message>
    <message>
      <source>A piece that is held in Review stays here until someone says what became of it.</source>
      <translation>Uma peça retida na Revisão fica aqui até que alguém diga o que foi feito dela.</translation>
    </message>
    <message>
      <source>A profile with its model</source>
      <translation>Um perfil com seu modelo</translation>
    </message>
    <message>
      <source>A random share of the matches goes to a person, who types the ID without seeing the expected one. 300 clean checks show that under 1% of matches are false. This takes the quality or administrator role.</source>
      <translation>Uma parcela sorteada das aprovadas vai a uma pessoa, que digita o ID sem ver o esperado. 300 amostragens sem erro mostram que menos de 1% das aprovações são falsas. Exige a função de qualidade ou de administrador.</translation>
    </message>
    <message>
      <source>A reading whose last digit does not fit the others is rejected, and never repaired.</source>
      <translation>Uma leitura cujo último dígito não confere com os outros é rejeitada, e nunca corrigida.</translation>
    </message>
    <message>
      <source>A regular expression with a group (?P&lt;id&gt;...), a group (?P&lt;time&gt;...), or both.</source>
      <translation>Uma expressão regular com um grupo (?P&lt;id&gt;...), um grupo (?P&lt;time&gt;...) ou ambos.</translation>
    </message>
    <message>
      <source>A release goes against the sure reading {text}, and is listed in Audit.</source>
      <translation>Liberar contraria a leitura segura {text} e fica listado na Auditoria.</translation>
    </message>
    <message>
      <source>A release lets a second piece go with this ID.</source>
      <translation>Liberar deixa sair uma segunda peça com este ID.</translation>
    </message>
    <message>
      <source>A row holds the held-out crops with one label; a column, what this model took them for. Anything off the diagonal is a mistake, by the model or in the label.</source>
      <translation>Cada linha traz os recortes reservados de um rótulo; cada coluna, o que este modelo leu. Fora da diagonal há erro, do modelo ou do rótulo.</translation>
    </message>
    <message>
      <source>A scene is learned from five pieces or more, in a profile made from any.</source>
      <translation>A cena é aprendida com cinco peças ou mais, em um perfil criado a partir de any.</translation>
    </message>
    <message>
      <source>A second piece with an ID that was already released becomes a case. Leave it off where pieces share an ID, or pass the camera twice.</source>
      <translation>Uma segunda peça com um ID já liberado vira um caso. Deixe desligado onde várias peças têm o mesmo ID ou passam duas vezes pela câmera.</translation>
    </message>
    <message>
      <source>A small network, trained from nothing</source>
      <translation>Uma rede pequena, treinada do zero</translation>
    </message>
    <message>
      <source>A stamped billet end</source>
      <translation>Topo de tarugo estampado</translation>
    </message>
    <message>
      <source>A table needs the columns “file” and “id”, and is read again when it changes. Without one, expected IDs come from the tracking query or the file names.</source>
      <translation>A tabela precisa das colunas “file” e “id” e é relida quando muda. Sem ela, os IDs esperados vêm da consulta ao rastreamento ou dos nomes dos arquivos.</translation>
    </message>
    <message>
      <source>A table needs the columns “file” and “id”. Without one, expected IDs come from the file names, if they fit the profile's pattern.</source>
      <translation>A tabela precisa das colunas “file” e “id”. Sem ela, os IDs esperados vêm dos nomes dos arquivos, se seguirem o padrão do perfil.</translation>
    </message>
    <message>
      <source>About</source>
      <translation>Sobre</translation>
    </message>
    <message>
      <source>About Millmark</source>
      <translation>Sobre o Millmark</translation>
    </message>
    <message>
      <source>About the model</source>
      <translation>Sobre o modelo</translation>
    </message>
    <message>
      <source>About {share} of the pieces would pass: between {low} and {high}</source>
      <translation>Cerca de {share} das peças seriam aprovadas: entre {low} e {high}</translation>
    </message>
    <message>
      <source>Absent</source>
      <translation>Ausente</translation>
    </message>
    <message>
      <source>Accuracy</source>
      <translation>Acurácia</translation>
    </message>
    <message>
      <source>Accuracy (○ some undecided)</source>
      <translation>Acurácia (○ há pendentes)</translation>
    </message>
    <message>
      <source>Accuracy and time of each classifier</source>
      <translation>Acurácia e tempo de cada classificador</translation>
    </message>
    <message>
      <source>Accuracy {share}</source>
      <translation>Acurácia {share}</translation>
    </message>
    <message>
      <source>Acknowledge</source>
      <translation>Reconhecer</translation>
    </message>
    <message>
      <source>Acknowledged</source>
      <translation>Reconhecido</translation>
    </message>
    <message>
      <source>Acknowledged by {user}</source>
      <translation>Reconhecido por {user}</translation>
    </message>
    <message>
      <source>Acknowledged. The warning stays listed in Overview.</source>
      <translation>Reconhecido. O alerta continua listado no Painel.</translation>
    </message>
    <message>
      <source>Activate</source>
      <translation>Ativar</translation>
    </message>
    <message>
      <source>Activate anyway</source>
      <translation>Ativar mesmo assim</translation>
    </message>
    <message>
      <source>Activated model {number}</source>
      <translation>Ativou o modelo {number}</translation>
    </message>
    <message>
      <source>Activated the shipped model</source>
      <translation>Ativou o modelo de fábrica</translation>
    </message>
    <message>
      <source>Activations</source>
      <translation>Ativações</translation>
    </message>
    <message>
      <source>Active</source>
      <translation>Ativo</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>Adicionar</translation>
    </message>
    <message>
      <source>Add a class</source>
      <translation>Incluir classe</translation>
    </message>
    <message>
      <source>Add a feed…</source>
      <translation>Incluir captura…</translation>
    </message>
    <message>
      <source>Add a shift</source>
      <translation>Incluir turno</translation>
    </message>
    <message>
      <source>Add a user</source>
      <translation>Incluir usuário</translation>
    </message>
    <message>
      <source>Add a user…</source>
      <translation>Incluir usuário…</translation>
    </message>
    <message>
      <source>Add an administrator</source>
      <translation>Incluir administrador</translation>
    </message>
    <message>
      <source>Add the labels</source>
      <translation>Incluir os rótulos</translation>
    </message>
    <message>
      <source>Adding the labels…</source>
      <translation>Incluindo os rótulos…</translation>
    </message>
    <message>
      <source>Address</source>
      <translation>Endereço</translation>
    </message>
    <message>
      <source>Advanced</source>
      <translation>Avançado</translation>
    </message>
    <message>
      <source>After</source>
      <translation>Depois</translation>
    </message>
    <message>
      <source>Afternoon</source>
      <translation>Tarde</translation>
    </message>
    <message>
      <source>Age</source>
      <translation>Idade</translation>
    </message>
    <message>
      <source>Align again</source>
      <translation>Realinhar</translation>
    </message>
    <message>
      <source>Aligned again</source>
      <translation>Alinhados de novo</translation>
    </message>
    <message>
      <source>Aligned strip</source>
      <translation>Alinhada</translation>
    </message>
    <message>
      <source>Aligning with the active model…</source>
      <translation>Alinhando com o modelo ativo…</translation>
    </message>
    <message>
      <source>All</source>
      <translation>Todas</translation>
    </message>
    <message>
      <source>All changes</source>
      <translation>Todas as alterações</translation>
    </message>
    <message>
      <source>All lines</source>
      <translation>Todas as linhas</translation>
    </message>
    <message>
      <source>All pieces</source>
      <translation>Todas as peças</translation>
    </message>
    <message>
      <source>All profiles</source>
      <translation>Todos os perfis</translation>
    </message>
    <message>
      <source>All shifts</source>
      <translation>Todos os turnos</translation>
    </message>
    <message>
      <source>All stages</source>
      <translation>Todas as etapas</translation>
    </message>
    <message>
      <source>All your IDs fit this one: {scheme}</source>
      <translation>Todos os seus IDs conferem com este: {scheme}</translation>
    </message>
    <message>
      <source>Allow for poor light</source>
      <translation>Compensar luz ruim</translation>
    </message>
    <message>
      <source>Already stored: {count}.</source>
      <translation>Já armazenadas: {count}.</translation>
    </message>
    <message>
      <source>Also list IDs with one character wrong, missing, added or swapped.</source>
      <translation>Lista também IDs com um caractere errado, faltando, a mais ou trocado de lugar.</translation>
    </message>
    <message>
      <source>An ID, or any part of it</source>
      <translation>Um ID, ou parte dele</translation>
    </message>
    <message>
      <source>An image's name or path</source>
      <translation>Nome ou caminho de uma imagem</translation>
    </message>
    <message>
      <source>Any</source>
      <translation>Qualquer</translation>
    </message>
    <message>
      <source>Any marking that fits an ID format</source>
      <translation>Qualquer marcação que siga um formato de ID</translation>
    </message>
    <message>
      <source>Any text that fits the format</source>
      <translation>Qualquer texto no formato</translation>
    </message>
    <message>
      <source>Anyone at this window can do everything, and is recorded as {name}. Add an administrator and the other users, then turn sign-in on.</source>
      <translation>Qualquer pessoa nesta janela pode fazer tudo e é registrada como {name}. Inclua um administrador e os demais usuários e depois ligue o login.</translation>
    </message>
    <message>
      <source>Appearance</source>
      <translation>Aparência</translation>
    </message>
    <message>
      <source>Area {number}</source>
      <translation>Área {number}</translation>
    </message>
    <message>
      <source>As a share of the face's side.</source>
      <translation>Em fração do lado da face.</translation>
    </message>
    <message>
      <source>As a share of the image's height: 0 is the very top.</source>
      <translation>Em fração da altura da imagem: 0 é o topo.</translation>
    </message>
    <message>
      <source>As a share of the image's height: 1 is the very bottom.</source>
      <translation>Em fração da altura da imagem: 1 é a base.</translation>
    </message>
    <message>
      <source>As a share of the image's width: 0 is the far left.</source>
      <translation>Em fração da largura da imagem: 0 é o extremo esquerdo.</translation>
    </message>
    <message>
      <source>As a share of the image's width: 1 is the far right.</source>
      <translation>Em fração da largura da imagem: 1 é o extremo direito.</translation>
    </message>
    <message>
      <source>As an operator; also labels, trains and sets up the line</source>
      <translation>Como o operador; também rotula, treina e configura a linha</translation>
    </message>
    <message>
      <source>As it is</source>
      <translation>Como está</translation>
    </message>
    <message>
      <source>At any size, turn and polarity, on up to three lines, among other text.</source>
      <translation>Em qualquer tamanho, giro e polaridade, em até três linhas, entre outros textos.</translation>
    </message>
    <message>
      <source>At least {count:,} characters</source>
      <translation>No mínimo {count:,} caracteres</translation>
    </message>
    <message>
      <source>At most {bound}, with {confidence} confidence</source>
      <translation>No máximo {bound}, com {confidence} de confiança</translation>
    </message>
    <message>
      <source>Attempt</source>
      <translation>Tentativa</translation>
    </message>
    <message>
      <source>Attempt: {name}</source>
      <translation>Tentativa: {name}</translation>
    </message>
    <message>
      <source>Attempts</source>
      <translation>Tentativas</translation>
    </message>
    <message>
      <source>Attempts disagree</source>
      <translation>Tentativas divergem</translation>
    </message>
    <message>
      <source>Audit</source>
      <translation>Auditoria</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>Voltar</translation>
    </message>
    <message>
      <source>Back to the frame</source>
      <translation>Voltar ao quadro</translation>
    </message>
    <message>
      <source>Back to the image</source>
      <translation>Voltar à imagem</translation>
    </message>
    <message>
      <source>Back up &amp;every day. Backups to keep:</source>
      <translation>Fazer backup &amp;diário. Backups a manter:</translation>
    </message>
    <message>
      <source>Back up now</source>
      <translation>Fazer backup agora</translation>
    </message>
    <message>
      <source>Backed up and checked. Pieces: {count}. File: {file}</source>
      <translation>Backup feito e verificado. Peças: {count}. Arquivo: {file}</translation>
    </message>
    <message>
      <source>Backing up…</source>
      <translation>Fazendo backup…</translation>
    </message>
    <message>
      <source>Backlog</source>
      <translation>Pendências</translation>
    </message>
    <message>
      <source>Backup</source>
      <translation>Backup</translation>
    </message>
    <message>
      <source>Backup and retention</source>
      <translation>Backup e retenção</translation>
    </message>
    <message>
      <source>Backup folder</source>
      <translation>Pasta de backup</translation>
    </message>
    <message>
      <source>Barcode and text disagree</source>
      <translation>Código de barras e texto divergem</translation>
    </message>
    <message>
      <source>Before</source>
      <translation>Antes</translation>
    </message>
    <message>
      <source>Best ticked: without a row in tracking, a piece can pass on its file's name.</source>
      <translation>Melhor marcar: sem linha no rastreamento, uma peça pode passar pelo nome do arquivo.</translation>
    </message>
    <message>
      <source>Binary masks</source>
      <translation>Máscaras binárias</translation>
    </message>
    <message>
      <source>Blank or faulty: {count}.</source>
      <translation>Em branco ou com defeito: {count}.</translation>
    </message>
    <message>
      <source>Blocks</source>
      <translation>Blocos</translation>
    </message>
    <message>
      <source>Blurred picture</source>
      <translation>Imagem borrada</translation>
    </message>
    <message>
      <source>Bore radius</source>
      <translation>Raio do olho</translation>
    </message>
    <message>
      <source>Bottom edge</source>
      <translation>Borda inferior</translation>
    </message>
    <message>
      <source>Bottom left</source>
      <translation>Inferior esquerdo</translation>
    </message>
    <message>
      <source>Bottom right</source>
      <translation>Inferior direito</translation>
    </message>
    <message>
      <source>Box</source>
      <translation>Caixa</translation>
    </message>
    <message>
      <source>Boxes</source>
      <translation>Caixas</translation>
    </message>
    <message>
      <source>Boxes drawn</source>
      <translation>Caixas desenhadas</translation>
    </message>
    <message>
      <source>Boxes: {boxes} of {characters}</source>
      <translation>Caixas: {boxes} de {characters}</translation>
    </message>
    <message>
      <source>Bright marks higher than this many pixels are removed. Keep it above the width of a stroke.</source>
      <translation>Remove marcas claras mais altas que isto, em pixels. Mantenha acima da largura de um traço.</translation>
    </message>
    <message>
      <source>Bright marks wider than this many pixels are removed. Keep it above the width of a stroke.</source>
      <translation>Remove marcas claras mais largas que isto, em pixels. Mantenha acima da largura de um traço.</translation>
    </message>
    <message>
      <source>Built in</source>
      <translation>De fábrica</translation>
    </message>
    <message>
      <source>By day</source>
      <translation>Por dia</translation>
    </message>
    <message>
      <source>By hour</source>
      <translation>Por hora</translation>
    </message>
    <message>
      <source>By line and shift</source>
      <translation>Por linha e turno</translation>
    </message>
    <message>
      <source>By shift</source>
      <translation>Por turno</translation>
    </message>
    <message>
      <source>Byte for byte the same as {file}</source>
      <translation>Idêntica, byte a byte, a {file}</translation>
    </message>
    <message>
      <source>CA file…</source>
      <translation>Arquivo da CA…</translation>
    </message>
    <message>
      <source>CNN's backing</source>
      <translation>Apoio da CNN</translation>
    </message>
    <message>
      <source>CSV table</source>
      <translation>Tabela CSV</translation>
    </message>
    <message>
      <source>Camera and tracking</source>
      <translation>Câmera e rastreamento</translation>
    </message>
    <message>
      <source>Camera fails</source>
      <translation>A câmera falha</translation>
    </message>
    <message>
      <source>Camera feed</source>
      <translation>Captura da câmera</translation>
    </message>
    <message>
      <source>Camera feed “{profile}”: {state}</source>
      <translation>Captura “{profile}”: {state}</translation>
    </message>
    <message>
      <source>Camera feed: {state}</source>
      <translation>Captura: {state}</translation>
    </message>
    <message>
      <source>Camera feeds</source>
      <translation>Capturas</translation>
    </message>
    <message>
      <source>Camera feeds: {state}</source>
      <translation>Capturas: {state}</translation>
    </message>
    <message>
      <source>Camera may be frozen</source>
      <translation>Câmera talvez congelada</translation>
    </message>
    <message>
      <source>Camera's password</source>
      <translation>Senha da câmera</translation>
    </message>
    <message>
      <source>Camera: failing</source>
      <translation>Câmera: com falha</translation>
    </message>
    <message>
      <source>Camera: working</source>
      <translation>Câmera: funcionando</translation>
    </message>
    <message>
      <source>Can veto</source>
      <translation>Pode vetar</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Cancelar</translation>
    </message>
    <message>
      <source>Cancel training</source>
      <translation>Cancelar treino</translation>
    </message>
    <message>
      <source>Cancelling…</source>
      <translation>Cancelando…</translation>
    </message>
    <message>
      <source>Cannot read it</source>
      <translation>Não consigo ler</translation>
    </message>
    <message>
      <source>Cannot store images</source>
      <translation>Não consegue gravar imagens</translation>
    </message>
    <message>
      <source>Cases read again: {read:,}. Passed now: {passed:,}.</source>
      <translation>Casos relidos: {read:,}. Aprovados agora: {passed:,}.</translation>
    </message>
    <message>
      <source>Cases selected: {count}. Each was read as its expected ID.</source>
      <translation>Casos selecionados: {count}. Cada um foi lido como o seu ID esperado.</translation>
    </message>
    <message>
      <source>Cases selected: {count}. They can be held together, but not released: {blocked} of them must have the ID typed.</source>
      <translation>Casos selecionados: {count}. Podem ser retidos juntos, mas não liberados: em {blocked} deles é preciso digitar o ID.</translation>
    </message>
    <message>
      <source>Cases waiting: {count:,}</source>
      <translation>Casos pendentes: {count:,}</translation>
    </message>
    <message>
      <source>Cause: {cause}</source>
      <translation>Causa: {cause}</translation>
    </message>
    <message>
      <source>Chain head from an earlier report (optional)</source>
      <translation>Selo da cadeia de um relatório anterior (opcional)</translation>
    </message>
    <message>
      <source>Chain head {head}</source>
      <translation>Selo da cadeia {head}</translation>
    </message>
    <message>
      <source>Change ID</source>
      <translation>Mudar ID</translation>
    </message>
    <message>
      <source>Change password…</source>
      <translation>Alterar senha…</translation>
    </message>
    <message>
      <source>Change user</source>
      <translation>Trocar usuário</translation>
    </message>
    <message>
      <source>Change your password</source>
      <translation>Alterar sua senha</translation>
    </message>
    <message>
      <source>Changes</source>
      <translation>Alterações</translation>
    </message>
    <message>
      <source>Changes to labels</source>
      <translation>Alterações de rótulos</translation>
    </message>
    <message>
      <source>Changing the active model…</source>
      <translation>Trocando o modelo ativo…</translation>
    </message>
    <message>
      <source>Character boxes</source>
      <translation>Caixas dos caracteres</translation>
    </message>
    <message>
      <source>Character boxes aligned again, for “{profile}”</source>
      <translation>Caixas de caracteres realinhadas, em “{profile}”</translation>
    </message>
    <message>
      <source>Character boxes drawn by hand, for “{profile}”</source>
      <translation>Caixas de caracteres desenhadas à mão, em “{profile}”</translation>
    </message>
    <message>
      <source>Character height</source>
      <translation>Altura do caractere</translation>
    </message>
    <message>
      <source>Character not learned</source>
      <translation>Caractere não aprendido</translation>
    </message>
    <message>
      <source>Character {place}, labelled {label}</source>
      <translation>Caractere {place}, rotulado {label}</translation>
    </message>
    <message>
      <source>Characters</source>
      <translation>Caracteres</translation>
    </message>
    <message>
      <source>Characters right while learning</source>
      <translation>Caracteres certos durante o treino</translation>
    </message>
    <message>
      <source>Characters stand</source>
      <translation>Posição do texto</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>Verificar</translation>
    </message>
    <message>
      <source>Check digit</source>
      <translation>Dígito verificador</translation>
    </message>
    <message>
      <source>Check every character against the picture. Type to replace the proposal, with commas between the IDs of several pieces.</source>
      <translation>Confira cada caractere com a imagem. Digite para substituir a proposta, com vírgulas entre os IDs de várias peças.</translation>
    </message>
    <message>
      <source>Check the lighting</source>
      <translation>Verifique a iluminação</translation>
    </message>
    <message>
      <source>Check the marking robot</source>
      <translation>Verifique o robô de marcação</translation>
    </message>
    <message>
      <source>Check the piece</source>
      <translation>Verifique a peça</translation>
    </message>
    <message>
      <source>Check them</source>
      <translation>Conferir</translation>
    </message>
    <message>
      <source>Check tracking</source>
      <translation>Verifique o rastreamento</translation>
    </message>
    <message>
      <source>Check what the draft would change for recent pieces of {name}.</source>
      <translation>Veja o que o rascunho mudaria nas peças recentes de {name}.</translation>
    </message>
    <message>
      <source>Checking the effect, then saving…</source>
      <translation>Verificando o efeito antes de salvar…</translation>
    </message>
    <message>
      <source>Checking the labels</source>
      <translation>Verificando os rótulos</translation>
    </message>
    <message>
      <source>Checking the labels…</source>
      <translation>Verificando os rótulos…</translation>
    </message>
    <message>
      <source>Checks every record and image against the hash chain, and names the first that was edited, removed, moved or swapped. It changes nothing, and the line can go on running.</source>
      <translation>Confere cada registro e imagem com a cadeia de hashes e aponta o primeiro que foi editado, removido, movido ou trocado. Não altera nada, e a linha pode seguir operando.</translation>
    </message>
    <message>
      <source>Choose a folder or some images.</source>
      <translation>Escolha uma pasta ou algumas imagens.</translation>
    </message>
    <message>
      <source>Choose a folder…</source>
      <translation>Escolher uma pasta…</translation>
    </message>
    <message>
      <source>Choose an outcome.</source>
      <translation>Escolha um destino.</translation>
    </message>
    <message>
      <source>Choose another class on the left, or train in Models.</source>
      <translation>Escolha outra classe à esquerda, ou treine em Modelos.</translation>
    </message>
    <message>
      <source>Choose another class on the left.</source>
      <translation>Escolha outra classe à esquerda.</translation>
    </message>
    <message>
      <source>Choose another kind above.</source>
      <translation>Escolha outro tipo acima.</translation>
    </message>
    <message>
      <source>Choose another period or profile. The latest piece was seen {time}.</source>
      <translation>Escolha outro período ou perfil. A peça mais recente foi vista em {time}.</translation>
    </message>
    <message>
      <source>Choose folder</source>
      <translation>Escolher pasta</translation>
    </message>
    <message>
      <source>Choose the camera's folder.</source>
      <translation>Escolha a pasta da câmera.</translation>
    </message>
    <message>
      <source>Chosen days</source>
      <translation>Intervalo</translation>
    </message>
    <message>
      <source>Chosen: {count:,} files or folders</source>
      <translation>Arquivos ou pastas escolhidos: {count:,}</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>Classe</translation>
    </message>
    <message>
      <source>Class {label} added</source>
      <translation>Classe {label} adicionada</translation>
    </message>
    <message>
      <source>Class {label} added to “{profile}”</source>
      <translation>Classe {label} incluída em “{profile}”</translation>
    </message>
    <message>
      <source>Class {label}: {view}</source>
      <translation>Classe {label}: {view}</translation>
    </message>
    <message>
      <source>Classes</source>
      <translation>Classes</translation>
    </message>
    <message>
      <source>Classification</source>
      <translation>Classificação</translation>
    </message>
    <message>
      <source>Classifier</source>
      <translation>Classificador</translation>
    </message>
    <message>
      <source>Classifier not trained</source>
      <translation>Classificador sem treino</translation>
    </message>
    <message>
      <source>Classifiers</source>
      <translation>Classificadores</translation>
    </message>
    <message>
      <source>Classifiers on “{profile}”</source>
      <translation>Classificadores em “{profile}”</translation>
    </message>
    <message>
      <source>Cleaned</source>
      <translation>Limpa</translation>
    </message>
    <message>
      <source>Clear all</source>
      <translation>Limpar tudo</translation>
    </message>
    <message>
      <source>Click a position, or press Space on it, if other characters can stand there. Think of next year and of other products: a piece whose ID does not fit is always rejected.</source>
      <translation>Clique em uma posição, ou tecle Espaço nela, se outros caracteres podem aparecer ali. Pense no ano que vem e em outros produtos: uma peça cujo ID não cabe no formato é sempre rejeitada.</translation>
    </message>
    <message>
      <source>Click any bar or figure to list its pieces, or use Tab, arrows, Enter.</source>
      <translation>Clique numa barra ou número para listar as peças, ou use Tab, setas, Enter.</translation>
    </message>
    <message>
      <source>Click each line of the ID in turn, or type it. Put a space for a gap or a new line, and a comma between the IDs of several pieces.</source>
      <translation>Clique em cada linha do ID, na ordem, ou digite-o. Use um espaço para um intervalo ou nova linha, e uma vírgula entre os IDs de várias peças.</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Fechar</translation>
    </message>
    <message>
      <source>Close the hold</source>
      <translation>Encerrar a retenção</translation>
    </message>
    <message>
      <source>Coil with a laser marker</source>
      <translation>Bobina com marcador laser</translation>
    </message>
    <message>
      <source>Coils painted in an arc, with a laser marker</source>
      <translation>Bobinas pintadas em arco, com laser</translation>
    </message>
    <message>
      <source>Collect</source>
      <translation>Coletar</translation>
    </message>
    <message>
      <source>Collecting examples of {new}…</source>
      <translation>Coletando exemplos de {new}…</translation>
    </message>
    <message>
      <source>Colour alone isolates the face, and a sure vote on the turn is final.</source>
      <translation>Só a cor isola a face, e uma votação segura sobre o giro é definitiva.</translation>
    </message>
    <message>
      <source>Compare</source>
      <translation>Comparar</translation>
    </message>
    <message>
      <source>Compare again</source>
      <translation>Comparar de novo</translation>
    </message>
    <message>
      <source>Compare classifiers</source>
      <translation>Comparar classificadores</translation>
    </message>
    <message>
      <source>Compared with model {number}, {time}</source>
      <translation>Comparado com o modelo {number}, {time}</translation>
    </message>
    <message>
      <source>Comparing with the active model…</source>
      <translation>Comparando com o modelo ativo…</translation>
    </message>
    <message>
      <source>Confidence</source>
      <translation>Confiança</translation>
    </message>
    <message>
      <source>Confidence fell from {usual} to {now}, over {count} pieces</source>
      <translation>A confiança caiu de {usual} para {now}, em {count} peças</translation>
    </message>
    <message>
      <source>Confidence floors, after calibration: {match} to match an expected ID, {read} to read without one.</source>
      <translation>Confiança mínima, após a calibração: {match} para aprovar um ID esperado, {read} para ler sem ele.</translation>
    </message>
    <message>
      <source>Confidence to match</source>
      <translation>Para aprovar</translation>
    </message>
    <message>
      <source>Confidence to read</source>
      <translation>Para ler</translation>
    </message>
    <message>
      <source>Confidence when it was cut: {share}</source>
      <translation>Confiança ao ser recortado: {share}</translation>
    </message>
    <message>
      <source>Confidence {confidence}, floor {floor}. Veto: {veto}</source>
      <translation>Confiança {confidence}, mínimo {floor}. Veto: {veto}</translation>
    </message>
    <message>
      <source>Confirm</source>
      <translation>Confirmar</translation>
    </message>
    <message>
      <source>Confirm and train</source>
      <translation>Confirmar e treinar</translation>
    </message>
    <message>
      <source>Confirm page</source>
      <translation>Confirmar página</translation>
    </message>
    <message>
      <source>Confirmed</source>
      <translation>Confirmado</translation>
    </message>
    <message>
      <source>Confirmed: {count}.</source>
      <translation>Confirmados: {count}.</translation>
    </message>
    <message>
      <source>Confusion matrix</source>
      <translation>Matriz de confusão</translation>
    </message>
    <message>
      <source>Confusions</source>
      <translation>Confusões</translation>
    </message>
    <message>
      <source>Connect</source>
      <translation>Conectar</translation>
    </message>
    <message>
      <source>Connection refused</source>
      <translation>Conexão recusada</translation>
    </message>
    <message>
      <source>Contradicted</source>
      <translation>Contraditos</translation>
    </message>
    <message>
      <source>Contradicted: {count}</source>
      <translation>Contraditos: {count}</translation>
    </message>
    <message>
      <source>Contrast</source>
      <translation>Contraste</translation>
    </message>
    <message>
      <source>Contrast limit</source>
      <translation>Limite de contraste</translation>
    </message>
    <message>
      <source>Copied. Keep it outside this database.</source>
      <translation>Copiado. Guarde-o fora deste banco de dados.</translation>
    </message>
    <message>
      <source>Copy the head</source>
      <translation>Copiar o selo</translation>
    </message>
    <message>
      <source>Corner</source>
      <translation>Canto</translation>
    </message>
    <message>
      <source>Correct a slip here, and press Enter.</source>
      <translation>Corrija um engano aqui e pressione Enter.</translation>
    </message>
    <message>
      <source>Correct the decision</source>
      <translation>Corrigir a decisão</translation>
    </message>
    <message>
      <source>Correct the decision…</source>
      <translation>Corrigir a decisão…</translation>
    </message>
    <message>
      <source>Corrected decision</source>
      <translation>Decisão corrigida</translation>
    </message>
    <message>
      <source>Corrected: {decision}</source>
      <translation>Corrigida: {decision}</translation>
    </message>
    <message>
      <source>Corrects colour casts and dim light, and checks for digits. Off, only the red area below finds the counter.</source>
      <translation>Corrige desvios de cor e luz fraca, e procura dígitos. Desligado, só a área vermelha abaixo localiza o contador.</translation>
    </message>
    <message>
      <source>Correlation</source>
      <translation>Correlação</translation>
    </message>
    <message>
      <source>Could not be used: {count}.</source>
      <translation>Inutilizáveis: {count}.</translation>
    </message>
    <message>
      <source>Could not be used: {problems}.</source>
      <translation>Inutilizáveis: {problems}.</translation>
    </message>
    <message>
      <source>Counting…</source>
      <translation>Contando…</translation>
    </message>
    <message>
      <source>Counts</source>
      <translation>Contagens</translation>
    </message>
    <message>
      <source>Crops</source>
      <translation>Recortes</translation>
    </message>
    <message>
      <source>Crops added: {count:,}.</source>
      <translation>Recortes incluídos: {count:,}.</translation>
    </message>
    <message>
      <source>Crops collected</source>
      <translation>Recortes coletados</translation>
    </message>
    <message>
      <source>Crops exported to {folder}: {count}.</source>
      <translation>Recortes exportados para {folder}: {count}.</translation>
    </message>
    <message>
      <source>Crops labelled {label}: {count}.</source>
      <translation>Recortes rotulados {label}: {count}.</translation>
    </message>
    <message>
      <source>Crops of {text} kept for “{profile}”, from {name}</source>
      <translation>Recortes de {text} guardados em “{profile}”, de {name}</translation>
    </message>
    <message>
      <source>Crops of “{profile}” confirmed: {count}</source>
      <translation>Recortes de “{profile}” confirmados: {count}</translation>
    </message>
    <message>
      <source>Crops of “{profile}” discarded: {count}</source>
      <translation>Recortes de “{profile}” descartados: {count}</translation>
    </message>
    <message>
      <source>Crops of “{profile}” labelled as noise: {count}</source>
      <translation>Recortes de “{profile}” rotulados como ruído: {count}</translation>
    </message>
    <message>
      <source>Crops of “{profile}” labelled {label}: {count}</source>
      <translation>Recortes de “{profile}” rotulados como {label}: {count}</translation>
    </message>
    <message>
      <source>Crops of “{profile}” withdrawn: {count}</source>
      <translation>Recortes de “{profile}” retirados: {count}</translation>
    </message>
    <message>
      <source>Crops right</source>
      <translation>Recortes certos</translation>
    </message>
    <message>
      <source>Crops that are not checked yet: {count:,}. F5 checks them.</source>
      <translation>Recortes ainda não verificados: {count:,}. F5 os verifica.</translation>
    </message>
    <message>
      <source>Crops that the active model learned, and that were since relabelled or taken out: {count:,}.</source>
      <translation>Recortes que o modelo ativo aprendeu e que depois foram rotulados de novo ou retirados: {count:,}.</translation>
    </message>
    <message>
      <source>Crops: {crops}. Quick training, in {seconds} s. Seed: {seed}.</source>
      <translation>Recortes: {crops}. Treino rápido, em {seconds} s. Semente: {seed}.</translation>
    </message>
    <message>
      <source>Crops: {crops}. Steps: {steps}, in {seconds} s. Seed: {seed}.</source>
      <translation>Recortes: {crops}. Passos: {steps}, em {seconds} s. Semente: {seed}.</translation>
    </message>
    <message>
      <source>Crossed out</source>
      <translation>Riscado</translation>
    </message>
    <message>
      <source>Ctrl+F turns them off.</source>
      <translation>Ctrl+F desliga os filtros.</translation>
    </message>
    <message>
      <source>Ctrl+Shift+B takes you back to New line.</source>
      <translation>Ctrl+Shift+B volta para Nova linha.</translation>
    </message>
    <message>
      <source>Cutoff</source>
      <translation>Corte</translation>
    </message>
    <message>
      <source>Cutting crops</source>
      <translation>Recortando</translation>
    </message>
    <message>
      <source>Cutting crops: {count}</source>
      <translation>Recortando: {count}</translation>
    </message>
    <message>
      <source>DEMO DATA</source>
      <translation>DADOS DE DEMONSTRAÇÃO</translation>
    </message>
    <message>
      <source>Daily backups to keep</source>
      <translation>Backups diários a manter</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>Escuro</translation>
    </message>
    <message>
      <source>Darker colours are not red.</source>
      <translation>Cores mais escuras não contam como vermelho.</translation>
    </message>
    <message>
      <source>Data Matrix, QR, PDF417, Code 128 and Code 39. A piece whose code and text disagree is held.</source>
      <translation>Data Matrix, QR, PDF417, Code 128 e Code 39. Uma peça cujo código e texto divergem é retida.</translation>
    </message>
    <message>
      <source>Database</source>
      <translation>Banco de dados</translation>
    </message>
    <message>
      <source>Day</source>
      <translation>Dia</translation>
    </message>
    <message>
      <source>Days to keep images</source>
      <translation>Dias a manter as imagens</translation>
    </message>
    <message>
      <source>Decided by</source>
      <translation>Decidida por</translation>
    </message>
    <message>
      <source>Decides cases and imports images</source>
      <translation>Decide casos e importa imagens</translation>
    </message>
    <message>
      <source>Decision</source>
      <translation>Decisão</translation>
    </message>
    <message>
      <source>Decision and outcome</source>
      <translation>Decisão e destino</translation>
    </message>
    <message>
      <source>Decision corrected to: {decision}</source>
      <translation>Decisão corrigida para: {decision}</translation>
    </message>
    <message>
      <source>Decision undone</source>
      <translation>Decisão desfeita</translation>
    </message>
    <message>
      <source>Decision, and why it was rejected</source>
      <translation>Decisão e motivo da rejeição</translation>
    </message>
    <message>
      <source>Decision: {decision}</source>
      <translation>Decisão: {decision}</translation>
    </message>
    <message>
      <source>Decisions</source>
      <translation>Decisões</translation>
    </message>
    <message>
      <source>Delay</source>
      <translation>Atraso</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>Excluir</translation>
    </message>
    <message>
      <source>Demo data: rendered pieces</source>
      <translation>Demo: peças simuladas</translation>
    </message>
    <message>
      <source>Detail gain</source>
      <translation>Ganho de detalhe</translation>
    </message>
    <message>
      <source>Differences from the draft</source>
      <translation>Diferenças em relação ao rascunho</translation>
    </message>
    <message>
      <source>Disable</source>
      <translation>Desativar</translation>
    </message>
    <message>
      <source>Disabled</source>
      <translation>Desativado</translation>
    </message>
    <message>
      <source>Discard</source>
      <translation>Descartar</translation>
    </message>
    <message>
      <source>Discard all</source>
      <translation>Descartar tudo</translation>
    </message>
    <message>
      <source>Discard changes</source>
      <translation>Descartar edição</translation>
    </message>
    <message>
      <source>Discard piece</source>
      <translation>Descartar peça</translation>
    </message>
    <message>
      <source>Discarded</source>
      <translation>Descartados</translation>
    </message>
    <message>
      <source>Discarded or withdrawn: it teaches nothing</source>
      <translation>Descartado ou retirado: não ensina nada</translation>
    </message>
    <message>
      <source>Discarded, latest first. Labelling one brings it back.</source>
      <translation>Descartados, os últimos primeiro. Rotular recupera o recorte.</translation>
    </message>
    <message>
      <source>Discarded: {count}.</source>
      <translation>Descartados: {count}.</translation>
    </message>
    <message>
      <source>Dismiss</source>
      <translation>Dispensar</translation>
    </message>
    <message>
      <source>Disputed</source>
      <translation>Contestadas</translation>
    </message>
    <message>
      <source>Disputed pieces</source>
      <translation>Peças contestadas</translation>
    </message>
    <message>
      <source>Disputed: {count}</source>
      <translation>Contestadas: {count}</translation>
    </message>
    <message>
      <source>Disputed: {user} said {said}, but Millmark surely read {read}. See the picture.</source>
      <translation>Contestada: {user} informou {said}, mas o Millmark leu com segurança {read}. Veja a imagem.</translation>
    </message>
    <message>
      <source>Disputed: {user} said {text}</source>
      <translation>Contestada: {user} informou {text}</translation>
    </message>
    <message>
      <source>Does each piece show the ID written under it?</source>
      <translation>Cada peça mostra o ID escrito abaixo dela?</translation>
    </message>
    <message>
      <source>Does every ID look like this?</source>
      <translation>Todo ID é assim?</translation>
    </message>
    <message>
      <source>Doubled picture</source>
      <translation>Imagem duplicada</translation>
    </message>
    <message>
      <source>Drag a box round everywhere that a marking can appear. Esc cancels.</source>
      <translation>Trace uma caixa em toda a área onde a marcação pode aparecer. Esc cancela.</translation>
    </message>
    <message>
      <source>Drag a box round what must never be read. Esc cancels.</source>
      <translation>Arraste uma caixa em volta do que nunca deve ser lido. Esc cancela.</translation>
    </message>
    <message>
      <source>Drag to draw, move or resize. Arrows select; Shift moves, Alt resizes.</source>
      <translation>Arraste para criar, mover ou ajustar. Setas escolhem; Shift move, Alt ajusta.</translation>
    </message>
    <message>
      <source>Draw region</source>
      <translation>Traçar região</translation>
    </message>
    <message>
      <source>Drawn for a spot check</source>
      <translation>Sorteada para amostragem</translation>
    </message>
    <message>
      <source>Drop a folder of this camera's pictures here</source>
      <translation>Solte aqui uma pasta com imagens desta câmera</translation>
    </message>
    <message>
      <source>Each ID is on one piece only</source>
      <translation>Cada ID está em uma única peça</translation>
    </message>
    <message>
      <source>Each bar</source>
      <translation>Cada barra</translation>
    </message>
    <message>
      <source>Each camera or folder that is watched shows here, with its last pieces.</source>
      <translation>Cada câmera ou pasta monitorada aparece aqui, com suas últimas peças.</translation>
    </message>
    <message>
      <source>Each crop is judged by what the other pieces' crops look like.</source>
      <translation>Cada recorte é julgado pela aparência dos recortes das outras peças.</translation>
    </message>
    <message>
      <source>Each shift lasts until the next one starts, by the clock on the wall. A change applies to the whole history. This takes the engineer or administrator role.</source>
      <translation>Cada turno dura até o início do seguinte, pela hora local. A alteração vale para todo o histórico. Exige a função de engenheiro ou de administrador.</translation>
    </message>
    <message>
      <source>Each was read by a model that had not learned from it. None would have passed against the operator's decision.</source>
      <translation>Cada um foi lido por um modelo que não treinou com ele. Nenhum teria passado contra a decisão do operador.</translation>
    </message>
    <message>
      <source>Earlier</source>
      <translation>Antes</translation>
    </message>
    <message>
      <source>Earlier</source>
      <comment>in a list</comment>
      <translation>Subir</translation>
    </message>
    <message>
      <source>Earlier labels withdrawn: {count}.</source>
      <translation>Rótulos anteriores retirados: {count}.</translation>
    </message>
    <message>
      <source>Early warnings</source>
      <translation>Alertas preventivos</translation>
    </message>
    <message>
      <source>Edge distance</source>
      <translation>Distância da borda</translation>
    </message>
    <message>
      <source>Edit the note</source>
      <translation>Editar a nota</translation>
    </message>
    <message>
      <source>Edit this piece's boxes</source>
      <translation>Editar caixas da peça</translation>
    </message>
    <message>
      <source>Edit…</source>
      <translation>Editar…</translation>
    </message>
    <message>
      <source>Effect</source>
      <translation>Efeito</translation>
    </message>
    <message>
      <source>Effect on recent pieces</source>
      <translation>Efeito nas peças recentes</translation>
    </message>
    <message>
      <source>Empty keeps the name that it has</source>
      <translation>Vazio mantém o nome que ele tem</translation>
    </message>
    <message>
      <source>Enable</source>
      <translation>Ativar</translation>
    </message>
    <message>
      <source>Ends</source>
      <translation>Fim</translation>
    </message>
    <message>
      <source>Engraved</source>
      <translation>Gravada</translation>
    </message>
    <message>
      <source>Engraved or dot-peened lines</source>
      <translation>Linhas gravadas ou micropuncionadas</translation>
    </message>
    <message>
      <source>Enlarge stage</source>
      <translation>Ampliar etapa</translation>
    </message>
    <message>
      <source>Enlarge the next stage</source>
      <translation>Ampliar a próxima etapa</translation>
    </message>
    <message>
      <source>Enter holds the piece, and records that you see {id} on it.</source>
      <translation>Enter retém a peça e registra que você vê {id} nela.</translation>
    </message>
    <message>
      <source>Enter keeps this as a note, and decides nothing. Esc clears it.</source>
      <translation>Enter guarda isto como nota e nada decide. Esc apaga.</translation>
    </message>
    <message>
      <source>Enter releases the piece as {id}.</source>
      <translation>Enter libera a peça como {id}.</translation>
    </message>
    <message>
      <source>Error</source>
      <translation>Erro</translation>
    </message>
    <message>
      <source>Error (loss)</source>
      <translation>Erro (perda)</translation>
    </message>
    <message>
      <source>Errors by reason</source>
      <translation>Erros por motivo</translation>
    </message>
    <message>
      <source>Evens out the lighting and raises detail.</source>
      <translation>Uniformiza a iluminação e realça os detalhes.</translation>
    </message>
    <message>
      <source>Event</source>
      <translation>Evento</translation>
    </message>
    <message>
      <source>Event {number}</source>
      <translation>Evento {number}</translation>
    </message>
    <message>
      <source>Every character must be this sure for a piece to pass as its expected ID. Lowering it risks false matches.</source>
      <translation>Cada caractere precisa desta confiança para a peça passar com o ID esperado. Reduzi-la arrisca falsas aprovações.</translation>
    </message>
    <message>
      <source>Every character must be this sure for a reading to stand alone, with no expected ID or against it.</source>
      <translation>Cada caractere precisa desta confiança para a leitura valer sozinha, sem ID esperado ou contra ele.</translation>
    </message>
    <message>
      <source>Every digit and letter that is marked on these pieces. A model that you train learns all of them.</source>
      <translation>Todos os dígitos e letras marcados nestas peças. O modelo que você treinar aprende todos eles.</translation>
    </message>
    <message>
      <source>Every pass</source>
      <translation>Todas as passagens</translation>
    </message>
    <message>
      <source>Every stage worked, and the piece passed.</source>
      <translation>Todas as etapas funcionaram, e a peça foi aprovada.</translation>
    </message>
    <message>
      <source>Every stage worked. The piece was not rejected for how it was read.</source>
      <translation>Todas as etapas funcionaram. A peça não foi rejeitada pela forma como foi lida.</translation>
    </message>
    <message>
      <source>Every verdict, decision and undo is posted to this address, in order. What it does not accept is kept and sent again, also after a restart.</source>
      <translation>Cada veredito, decisão e decisão desfeita é enviado a este endereço, em ordem. O que não for aceito é guardado e reenviado, mesmo após reiniciar.</translation>
    </message>
    <message>
      <source>Everyone works under their own name. Changes reach every station.</source>
      <translation>Cada um trabalha com o próprio nome. As alterações valem em todas as estações.</translation>
    </message>
    <message>
      <source>Everything has been sent</source>
      <translation>Tudo foi enviado</translation>
    </message>
    <message>
      <source>Everything, with users, backup and retention</source>
      <translation>Tudo, inclusive usuários, backup e retenção</translation>
    </message>
    <message>
      <source>Everywhere</source>
      <translation>Em todas as telas</translation>
    </message>
    <message>
      <source>Evidence</source>
      <translation>Evidências</translation>
    </message>
    <message>
      <source>Evidence for {id}</source>
      <translation>Evidências de {id}</translation>
    </message>
    <message>
      <source>Evidence sheet</source>
      <translation>Ficha de evidências</translation>
    </message>
    <message>
      <source>Exact copies of {count} crops in other folds flatter the accuracy.</source>
      <translation>Cópias exatas em outras partições inflam a acurácia. Recortes copiados: {count}.</translation>
    </message>
    <message>
      <source>Example IDs</source>
      <translation>IDs de exemplo</translation>
    </message>
    <message>
      <source>Examples</source>
      <translation>Exemplos</translation>
    </message>
    <message>
      <source>Excel workbook</source>
      <translation>Planilha do Excel</translation>
    </message>
    <message>
      <source>Expected</source>
      <translation>Esperado</translation>
    </message>
    <message>
      <source>Expected ID</source>
      <translation>ID esperado</translation>
    </message>
    <message>
      <source>Expected ID: {source}</source>
      <translation>ID esperado: {source}</translation>
    </message>
    <message>
      <source>Expected IDs</source>
      <translation>IDs esperados</translation>
    </message>
    <message>
      <source>Expected IDs come from a feed's table if it has one, or else from this query on the plant's database. For an image that neither knows, they come from its file name, unless the feed takes IDs from tracking only.</source>
      <translation>Os IDs esperados vêm da tabela da captura, se houver, ou desta consulta ao banco de dados da usina. Se nenhuma conhecer a imagem, vêm do nome do arquivo, a menos que a captura só aceite IDs do rastreamento.</translation>
    </message>
    <message>
      <source>Expected IDs now contain {characters}, which the model of “{profile}” has not learned, so those pieces go to review. So far: {count:,}.</source>
      <translation>Os IDs esperados agora contêm {characters}, que o modelo de “{profile}” não aprendeu, por isso essas peças vão para a revisão. Até agora: {count:,}.</translation>
    </message>
    <message>
      <source>Expected IDs such as {id} do not fit this profile's format, so every piece would be rejected. Choose or adjust a profile, or press Import again to go on.</source>
      <translation>IDs esperados como {id} não seguem o formato deste perfil, e toda peça seria rejeitada. Escolha ou ajuste um perfil, ou clique em Importar de novo para prosseguir.</translation>
    </message>
    <message>
      <source>Expected IDs: {table}</source>
      <translation>IDs esperados: {table}</translation>
    </message>
    <message>
      <source>Expected and read IDs</source>
      <translation>IDs esperado e lido</translation>
    </message>
    <message>
      <source>Expected in {file}: {ids}</source>
      <translation>Esperado em {file}: {ids}</translation>
    </message>
    <message>
      <source>Expected {expected}, read {text}</source>
      <translation>Esperado {expected}, lido {text}</translation>
    </message>
    <message>
      <source>Expected {ids}, {source}.</source>
      <translation>Esperado {ids}, {source}.</translation>
    </message>
    <message>
      <source>Expected {id}</source>
      <translation>Esperado {id}</translation>
    </message>
    <message>
      <source>Expected {text}, from the PLC</source>
      <translation>Esperado {text}, do CLP</translation>
    </message>
    <message>
      <source>Expected {text}, from the file's name</source>
      <translation>Esperado {text}, do nome do arquivo</translation>
    </message>
    <message>
      <source>Expected {text}, from the tracking query</source>
      <translation>Esperado {text}, da consulta de rastreamento</translation>
    </message>
    <message>
      <source>Expected {text}, from the tracking table</source>
      <translation>Esperado {text}, da tabela de rastreamento</translation>
    </message>
    <message>
      <source>Expected {text}, source not recorded</source>
      <translation>Esperado {text}, origem não registrada</translation>
    </message>
    <message>
      <source>Export COCO…</source>
      <translation>Exportar COCO…</translation>
    </message>
    <message>
      <source>Export PPOCRLabel…</source>
      <translation>Exportar PPOCRLabel…</translation>
    </message>
    <message>
      <source>Export YOLO…</source>
      <translation>Exportar YOLO…</translation>
    </message>
    <message>
      <source>Export folders…</source>
      <translation>Exportar pastas…</translation>
    </message>
    <message>
      <source>Export the draft</source>
      <translation>Exportar o rascunho</translation>
    </message>
    <message>
      <source>Export the list</source>
      <translation>Exportar lista</translation>
    </message>
    <message>
      <source>Export the profile</source>
      <translation>Exportar o perfil</translation>
    </message>
    <message>
      <source>Export the profile…</source>
      <translation>Exportar o perfil…</translation>
    </message>
    <message>
      <source>Exporting…</source>
      <translation>Exportando…</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>Exportar…</translation>
    </message>
    <message>
      <source>Extreme learning machine of 80 units</source>
      <translation>Máquina de aprendizado extremo, 80 unidades</translation>
    </message>
    <message>
      <source>Failing</source>
      <translation>Com falha</translation>
    </message>
    <message>
      <source>False match</source>
      <translation>Falsa aprovação</translation>
    </message>
    <message>
      <source>False matches</source>
      <translation>Falsas aprovações</translation>
    </message>
    <message>
      <source>False matches in spot checks</source>
      <translation>Falsas aprovações na amostragem</translation>
    </message>
    <message>
      <source>False matches: {wrong:,} of {checked:,} ({rate:.2%}); at most {bound:.2%} with {confidence:.0%} confidence</source>
      <translation>Falsas aprovações: {wrong:,} de {checked:,} ({rate:.2%}); no máximo {bound:.2%} com {confidence:.0%} de confiança</translation>
    </message>
    <message>
      <source>Faults</source>
      <translation>Falhas</translation>
    </message>
    <message>
      <source>Faults: {count:,}</source>
      <translation>Falhas: {count:,}</translation>
    </message>
    <message>
      <source>Faulty rows in the table</source>
      <translation>Linhas com erro na tabela</translation>
    </message>
    <message>
      <source>Feet to the centre</source>
      <translation>Base para o centro</translation>
    </message>
    <message>
      <source>Feet to the rim</source>
      <translation>Base para a borda</translation>
    </message>
    <message>
      <source>Few or none of {classes}. Rendered characters stand in for them.</source>
      <translation>Poucos ou nenhum de {classes}. Caracteres simulados os substituem.</translation>
    </message>
    <message>
      <source>Fewest pieces</source>
      <translation>Mínimo de peças</translation>
    </message>
    <message>
      <source>Fifty or more are best, from several days, the bad ones too. You will confirm about {count} IDs.
If tracking gives the IDs, the line can instead run for a shift, and then learn with nobody typing.
You can leave, and go on later from the File menu.</source>
      <translation>O ideal são cinquenta ou mais, de vários dias, inclusive as ruins. Você vai confirmar cerca de {count} IDs.
Se o rastreamento fornece os IDs, a linha pode operar por um turno e depois aprender sem digitação.
Você pode sair e continuar depois pelo menu Arquivo.</translation>
    </message>
    <message>
      <source>Figures</source>
      <translation>Indicadores</translation>
    </message>
    <message>
      <source>File</source>
      <translation>Arquivo</translation>
    </message>
    <message>
      <source>File names</source>
      <translation>Nomes de arquivo</translation>
    </message>
    <message>
      <source>Files</source>
      <translation>Arquivos</translation>
    </message>
    <message>
      <source>Files that could not be used</source>
      <translation>Arquivos inutilizáveis</translation>
    </message>
    <message>
      <source>Files…</source>
      <translation>Arquivos…</translation>
    </message>
    <message>
      <source>Filter</source>
      <translation>Filtro</translation>
    </message>
    <message>
      <source>Filter</source>
      <comment>verb</comment>
      <translation>Filtrar</translation>
    </message>
    <message>
      <source>Filtered</source>
      <translation>Filtrada</translation>
    </message>
    <message>
      <source>Filters</source>
      <translation>Filtros</translation>
    </message>
    <message>
      <source>Filters, thresholds and cuts out each character. Best for clean, separate characters.</source>
      <translation>Filtra, binariza e recorta cada caractere. Melhor para caracteres limpos e separados.</translation>
    </message>
    <message>
      <source>Find similar</source>
      <translation>Buscar parecidos</translation>
    </message>
    <message>
      <source>Finds printed capitals by their shapes; the scan supplies the digits.</source>
      <translation>Acha maiúsculas impressas pela forma; a varredura fornece os dígitos.</translation>
    </message>
    <message>
      <source>First day</source>
      <translation>Primeiro dia</translation>
    </message>
    <message>
      <source>First model</source>
      <translation>Modelo inicial</translation>
    </message>
    <message>
      <source>Folder</source>
      <translation>Pasta</translation>
    </message>
    <message>
      <source>Folder for backups</source>
      <translation>Pasta dos backups</translation>
    </message>
    <message>
      <source>Folder has emptied</source>
      <translation>A pasta ficou vazia</translation>
    </message>
    <message>
      <source>Folder out of reach</source>
      <translation>Pasta inacessível</translation>
    </message>
    <message>
      <source>Folder…</source>
      <translation>Pasta…</translation>
    </message>
    <message>
      <source>For a new camera, pick the nearest profile, open some of its images, and go through the four tabs. Choose any field to see what it means.</source>
      <translation>Para uma nova câmera, escolha o perfil mais próximo, abra algumas imagens dela e percorra as quatro abas. Selecione um campo para ver o que ele significa.</translation>
    </message>
    <message>
      <source>For each trigger.</source>
      <translation>Para cada disparo.</translation>
    </message>
    <message>
      <source>For example: {sql}</source>
      <translation>Por exemplo: {sql}</translation>
    </message>
    <message>
      <source>Format</source>
      <translation>Formato</translation>
    </message>
    <message>
      <source>Frame</source>
      <translation>Quadro</translation>
    </message>
    <message>
      <source>Frame height</source>
      <translation>Altura do quadro</translation>
    </message>
    <message>
      <source>Frames</source>
      <translation>Quadros</translation>
    </message>
    <message>
      <source>Frames before and after</source>
      <translation>Quadros anteriores e seguintes</translation>
    </message>
    <message>
      <source>Frames disagree</source>
      <translation>Os quadros divergem</translation>
    </message>
    <message>
      <source>From</source>
      <translation>De</translation>
    </message>
    <message>
      <source>From and to</source>
      <translation>Intervalo</translation>
    </message>
    <message>
      <source>From the bore to the rim of an average coil, in pixels.</source>
      <translation>Do olho à borda de uma bobina média, em pixels.</translation>
    </message>
    <message>
      <source>From the edge of the bore to the middle of the characters, in pixels.</source>
      <translation>Da borda do olho ao meio dos caracteres, em pixels.</translation>
    </message>
    <message>
      <source>From the face's edge to the blocks, as a share of its side.</source>
      <translation>Da borda da face até os blocos, em fração do seu lado.</translation>
    </message>
    <message>
      <source>Full screen</source>
      <translation>Tela cheia</translation>
    </message>
    <message>
      <source>Gathering the labelled crops</source>
      <translation>Reunindo os recortes rotulados</translation>
    </message>
    <message>
      <source>Gathering the labelled crops…</source>
      <translation>Reunindo os recortes rotulados…</translation>
    </message>
    <message>
      <source>General reader</source>
      <translation>Leitor geral</translation>
    </message>
    <message>
      <source>Give an outcome…</source>
      <translation>Dar um destino…</translation>
    </message>
    <message>
      <source>Go on to the IDs, or add more. A table needs the columns “file” and “id”.</source>
      <translation>Siga para os IDs, ou inclua mais. Uma tabela precisa das colunas “file” e “id”.</translation>
    </message>
    <message>
      <source>Go to the latest</source>
      <translation>Ir à mais recente</translation>
    </message>
    <message>
      <source>Goes to review</source>
      <translation>Vai à revisão</translation>
    </message>
    <message>
      <source>HOLD</source>
      <translation>RETER</translation>
    </message>
    <message>
      <source>Half the height of the coil's hole, in pixels.</source>
      <translation>Metade da altura do olho da bobina, em pixels.</translation>
    </message>
    <message>
      <source>Hand-over</source>
      <translation>Passagem de turno</translation>
    </message>
    <message>
      <source>Hand-over</source>
      <comment>tab</comment>
      <translation>Turno</translation>
    </message>
    <message>
      <source>Has the history been altered?</source>
      <translation>O histórico foi alterado?</translation>
    </message>
    <message>
      <source>Heartbeat</source>
      <translation>Sinal de vida</translation>
    </message>
    <message>
      <source>Height</source>
      <translation>Altura</translation>
    </message>
    <message>
      <source>Held</source>
      <translation>Retida</translation>
    </message>
    <message>
      <source>Held</source>
      <comment>tab</comment>
      <translation>Retidas</translation>
    </message>
    <message>
      <source>Held after all, since no release reached the PLC</source>
      <translation>Retida afinal, pois nenhuma liberação chegou ao CLP</translation>
    </message>
    <message>
      <source>Held by</source>
      <translation>Retida por</translation>
    </message>
    <message>
      <source>Held for the PLC</source>
      <translation>Retida para o CLP</translation>
    </message>
    <message>
      <source>Held pieces</source>
      <translation>Peças retidas</translation>
    </message>
    <message>
      <source>Held: {count:,}</source>
      <translation>Retidas: {count:,}</translation>
    </message>
    <message>
      <source>Held: {count} pieces ({reason}).</source>
      <translation>Retidas: {count} peças ({reason}).</translation>
    </message>
    <message>
      <source>Held: {piece} ({reason}).</source>
      <translation>Retida: {piece} ({reason}).</translation>
    </message>
    <message>
      <source>Higher brings out fainter paint, and more noise.</source>
      <translation>Maior revela tinta mais fraca, e mais ruído.</translation>
    </message>
    <message>
      <source>History</source>
      <translation>Histórico</translation>
    </message>
    <message>
      <source>Hold</source>
      <translation>Reter</translation>
    </message>
    <message>
      <source>Hold (process error)</source>
      <translation>Reter (erro de processo)</translation>
    </message>
    <message>
      <source>Hold and check this piece</source>
      <translation>Retenha e verifique esta peça</translation>
    </message>
    <message>
      <source>Hold confirmed</source>
      <translation>Retenção confirmada</translation>
    </message>
    <message>
      <source>Hold no ID</source>
      <translation>Não trazem ID</translation>
    </message>
    <message>
      <source>Hold {count} (process error)</source>
      <translation>Reter {count} (erro de processo)</translation>
    </message>
    <message>
      <source>Hold: {reason}</source>
      <translation>Reter: {reason}</translation>
    </message>
    <message>
      <source>Homomorphic</source>
      <translation>Homomórfico</translation>
    </message>
    <message>
      <source>How far each character's confidence must be ahead of the next likeliest character's.</source>
      <translation>Quanto a confiança de cada caractere deve superar a do segundo mais provável.</translation>
    </message>
    <message>
      <source>How far the cradle turns the billet in the image, in degrees anticlockwise.</source>
      <translation>Quanto o berço gira o tarugo na imagem, em graus no sentido anti-horário.</translation>
    </message>
    <message>
      <source>How it was read</source>
      <translation>Como foi lida</translation>
    </message>
    <message>
      <source>How late the camera's pictures come.</source>
      <translation>Com quanto atraso as imagens da câmera chegam.</translation>
    </message>
    <message>
      <source>How many more crops would bring the class to {count}</source>
      <translation>Quantos recortes faltam para a classe chegar a {count}</translation>
    </message>
    <message>
      <source>How many red patches may be tried as the counter's decimals.</source>
      <translation>Quantas áreas vermelhas podem ser testadas como os decimais do contador.</translation>
    </message>
    <message>
      <source>How many small squares along each margin vote on its roughness.</source>
      <translation>Quantos quadradinhos de cada margem votam sobre sua rugosidade.</translation>
    </message>
    <message>
      <source>How much of the slow changes in brightness is kept. Lower evens out more.</source>
      <translation>Quanto se mantém das variações suaves de brilho. Menor uniformiza mais.</translation>
    </message>
    <message>
      <source>How much strokes and other fine detail are raised.</source>
      <translation>Quanto se realçam os traços e outros detalhes finos.</translation>
    </message>
    <message>
      <source>How sure a reading must be</source>
      <translation>Confiança exigida da leitura</translation>
    </message>
    <message>
      <source>How the marking is found in the image. Pick the one that describes your camera's view.</source>
      <translation>Como a marcação é achada na imagem. Escolha o que descreve a vista da sua câmera.</translation>
    </message>
    <message>
      <source>How the time is written: %Y year, %y short year, %m month, %d day, %H hour, %M minute, %S second.</source>
      <translation>Como a hora é escrita: %Y ano, %y ano curto, %m mês, %d dia, %H hora, %M minuto, %S segundo.</translation>
    </message>
    <message>
      <source>How this attempt reads the marking.</source>
      <translation>Como esta tentativa lê a marcação.</translation>
    </message>
    <message>
      <source>Hue above</source>
      <translation>Matiz acima de</translation>
    </message>
    <message>
      <source>Hue below</source>
      <translation>Matiz abaixo de</translation>
    </message>
    <message>
      <source>Hues from 0 up to this many degrees are red.</source>
      <translation>Matizes de 0 até este número de graus são vermelhos.</translation>
    </message>
    <message>
      <source>Hues from this many degrees up to 360 are red.</source>
      <translation>Matizes deste número de graus até 360 são vermelhos.</translation>
    </message>
    <message>
      <source>I have a table of IDs…</source>
      <translation>Tenho uma tabela de IDs…</translation>
    </message>
    <message>
      <source>ID already released</source>
      <translation>ID já liberado</translation>
    </message>
    <message>
      <source>ID contains, but for one character: {value}</source>
      <translation>o ID contém, exceto por um caractere: {value}</translation>
    </message>
    <message>
      <source>ID contains: {value}</source>
      <translation>o ID contém: {value}</translation>
    </message>
    <message>
      <source>ID format</source>
      <translation>Formato do ID</translation>
    </message>
    <message>
      <source>ID format {format}</source>
      <translation>Formato do ID: {format}</translation>
    </message>
    <message>
      <source>ID from</source>
      <translation>Origem do ID</translation>
    </message>
    <message>
      <source>ID.jpg</source>
      <translation>ID.jpg</translation>
    </message>
    <message>
      <source>ID_anything.jpg</source>
      <translation>ID_qualquer.jpg</translation>
    </message>
    <message>
      <source>IDs</source>
      <translation>IDs</translation>
    </message>
    <message>
      <source>IDs are to come from tracking only, but there is no table and no query</source>
      <translation>os IDs devem vir só do rastreamento, mas não há tabela nem consulta</translation>
    </message>
    <message>
      <source>IDs from file names</source>
      <translation>IDs dos nomes dos arquivos</translation>
    </message>
    <message>
      <source>IDs in this picture</source>
      <translation>IDs nesta imagem</translation>
    </message>
    <message>
      <source>IDs so far: {count:,}</source>
      <translation>IDs até agora: {count:,}</translation>
    </message>
    <message>
      <source>IDs stood in the bright part; drag to change it. The two boxes show the sizes. If the usual pieces are not found, every size and turn is tried.</source>
      <translation>Os IDs estavam na parte clara; arraste para mudá-la. As duas caixas mostram os tamanhos. Se as peças usuais não aparecem, todos os tamanhos e giros são tentados.</translation>
    </message>
    <message>
      <source>ISO 6346, as on containers</source>
      <translation>ISO 6346, como em contêineres</translation>
    </message>
    <message>
      <source>Idle lock</source>
      <translation>Bloqueio por inatividade</translation>
    </message>
    <message>
      <source>If the attempts are in doubt, the whole picture is read as the profile any would read it. That takes up to a second or two. A profile made from any has no use for it.</source>
      <translation>Se as tentativas ficam em dúvida, a imagem inteira é lida como o perfil any a leria. Isso leva até um ou dois segundos. Um perfil feito a partir do any não precisa disso.</translation>
    </message>
    <message>
      <source>If the markings look good, teach the model</source>
      <translation>Se as marcações parecem boas, ensine o modelo</translation>
    </message>
    <message>
      <source>If the piece is in the frame, drag a box round it. To release it, type its ID.</source>
      <translation>Se a peça está no quadro, arraste uma caixa em volta dela. Para liberá-la, digite o seu ID.</translation>
    </message>
    <message>
      <source>If this is an ID, switch the keyboard to Latin letters. Esc clears it.</source>
      <translation>Se isto é um ID, mude o teclado para letras latinas. Esc apaga.</translation>
    </message>
    <message>
      <source>Illegible character</source>
      <translation>Caractere ilegível</translation>
    </message>
    <message>
      <source>Illegible: {illegible:,}. Not done yet: {open:,}.</source>
      <translation>Ilegíveis: {illegible:,}. A fazer: {open:,}.</translation>
    </message>
    <message>
      <source>Image SHA-256</source>
      <translation>SHA-256 da imagem</translation>
    </message>
    <message>
      <source>Image {name} stored</source>
      <translation>Imagem {name} armazenada</translation>
    </message>
    <message>
      <source>Images</source>
      <translation>Imagens</translation>
    </message>
    <message>
      <source>Images removed by retention</source>
      <translation>Imagens removidas pela retenção</translation>
    </message>
    <message>
      <source>Images removed: {count} ({size}). New images will use that space.</source>
      <translation>Imagens removidas: {count} ({size}). As novas usarão esse espaço.</translation>
    </message>
    <message>
      <source>Images that are that old today: {count} ({size})</source>
      <translation>Imagens com essa idade hoje: {count} ({size})</translation>
    </message>
    <message>
      <source>Images that need no review: {passed} of {count}</source>
      <translation>Sem revisão: {passed} de {count}</translation>
    </message>
    <message>
      <source>Import</source>
      <translation>Importar</translation>
    </message>
    <message>
      <source>Import a profile</source>
      <translation>Importar um perfil</translation>
    </message>
    <message>
      <source>Import a profile…</source>
      <translation>Importar um perfil…</translation>
    </message>
    <message>
      <source>Import cancelled after {done} of {total} files; those are kept.</source>
      <translation>Importação cancelada após {done} de {total} arquivos; o que foi lido é mantido.</translation>
    </message>
    <message>
      <source>Import finished. Files: {total}.</source>
      <translation>Importação concluída. Arquivos: {total}.</translation>
    </message>
    <message>
      <source>Import images</source>
      <translation>Importar imagens</translation>
    </message>
    <message>
      <source>Import images or start the camera feed, and their figures appear here.</source>
      <translation>Importe imagens ou inicie a captura da câmera, e os números aparecem aqui.</translation>
    </message>
    <message>
      <source>Import images or start the camera feed. Every piece that is read is kept here.</source>
      <translation>Importe imagens ou inicie a captura da câmera. Toda peça lida fica guardada aqui.</translation>
    </message>
    <message>
      <source>Import images…</source>
      <translation>Importar imagens…</translation>
    </message>
    <message>
      <source>Import labels…</source>
      <translation>Importar rótulos…</translation>
    </message>
    <message>
      <source>Imported before: {known}.</source>
      <translation>Já importados: {known}.</translation>
    </message>
    <message>
      <source>Imported label</source>
      <translation>Rótulo importado</translation>
    </message>
    <message>
      <source>Importing {folder} into the profile “{profile}”…</source>
      <translation>Importando {folder} para o perfil “{profile}”…</translation>
    </message>
    <message>
      <source>Import…</source>
      <translation>Importar…</translation>
    </message>
    <message>
      <source>In pixels. Measure a character on a sample to set it.</source>
      <translation>Em pixels. Meça um caractere numa amostra para defini-la.</translation>
    </message>
    <message>
      <source>In the test set, which no training sees</source>
      <translation>No conjunto de teste, que nenhum treino vê</translation>
    </message>
    <message>
      <source>In {count} of the last {among} frames, half or more of the pieces were rejected</source>
      <translation>Em {count} dos últimos {among} quadros, metade ou mais das peças foi rejeitada</translation>
    </message>
    <message>
      <source>Incomplete</source>
      <translation>Incompleta</translation>
    </message>
    <message>
      <source>Ink beside the ID</source>
      <translation>Tinta ao lado do ID</translation>
    </message>
    <message>
      <source>Input should be a finite number</source>
      <translation>O valor deve ser um número finito</translation>
    </message>
    <message>
      <source>Input should be a table</source>
      <translation>O valor deve ser uma tabela</translation>
    </message>
    <message>
      <source>Input should be a valid boolean</source>
      <translation>O valor deve ser true ou false</translation>
    </message>
    <message>
      <source>Input should be a valid integer</source>
      <translation>O valor deve ser um número inteiro</translation>
    </message>
    <message>
      <source>Input should be a valid list</source>
      <translation>O valor deve ser uma lista</translation>
    </message>
    <message>
      <source>Input should be a valid number</source>
      <translation>O valor deve ser um número</translation>
    </message>
    <message>
      <source>Input should be a valid string</source>
      <translation>O valor deve ser um texto</translation>
    </message>
    <message>
      <source>Input should be greater than or equal to {ge:g}</source>
      <translation>O valor deve ser maior ou igual a {ge:g}</translation>
    </message>
    <message>
      <source>Input should be greater than {gt:g}</source>
      <translation>O valor deve ser maior que {gt:g}</translation>
    </message>
    <message>
      <source>Input should be less than or equal to {le:g}</source>
      <translation>O valor deve ser menor ou igual a {le:g}</translation>
    </message>
    <message>
      <source>Input should be less than {lt:g}</source>
      <translation>O valor deve ser menor que {lt:g}</translation>
    </message>
    <message>
      <source>Input should be {expected}</source>
      <translation>O valor deve ser {expected}</translation>
    </message>
    <message>
      <source>Input/output error</source>
      <translation>Erro de entrada ou saída</translation>
    </message>
    <message>
      <source>Inset</source>
      <translation>Recuo</translation>
    </message>
    <message>
      <source>Intact at {time}, and true to the given head. Events checked: {count}.</source>
      <translation>Íntegro em {time} e fiel ao selo informado. Eventos verificados: {count}.</translation>
    </message>
    <message>
      <source>Intact at {time}. Events checked: {count}.</source>
      <translation>Íntegro em {time}. Eventos verificados: {count}.</translation>
    </message>
    <message>
      <source>Is a directory</source>
      <translation>É uma pasta</translation>
    </message>
    <message>
      <source>It adds a false match. Look at the piece under Missed pieces: if its label is wrong, put it right and compare again.</source>
      <translation>Ele gera uma nova falsa aprovação. Veja a peça em Não aprovadas: se o rótulo estiver errado, corrija-o e compare de novo.</translation>
    </message>
    <message>
      <source>It also keeps what model {number} had learned.</source>
      <translation>Também mantém o que o modelo {number} havia aprendido.</translation>
    </message>
    <message>
      <source>It came with Millmark and has not seen your lettering.</source>
      <translation>Veio com o Millmark e não conhece a sua marcação.</translation>
    </message>
    <message>
      <source>It could not be tested. Label more pieces and compare.</source>
      <translation>Não foi possível testá-lo. Rotule mais peças e compare.</translation>
    </message>
    <message>
      <source>It failed at finding the characters ({reason}).</source>
      <translation>Falhou ao localizar os caracteres ({reason}).</translation>
    </message>
    <message>
      <source>It failed on the picture itself ({reason}).</source>
      <translation>Falhou na própria imagem ({reason}).</translation>
    </message>
    <message>
      <source>It found the characters, and failed at naming them: {reason}.</source>
      <translation>Localizou os caracteres e falhou ao identificá-los: {reason}.</translation>
    </message>
    <message>
      <source>It has not been compared with the model that is active now. Activating does that first.</source>
      <translation>Não foi comparado com o modelo ativo agora. Ativar faz isso antes.</translation>
    </message>
    <message>
      <source>It has stopped reporting. Check that Millmark runs on {computer}.</source>
      <translation>Parou de dar sinal. Verifique se o Millmark está rodando em {computer}.</translation>
    </message>
    <message>
      <source>It knows {classes}.</source>
      <translation>Conhece {classes}.</translation>
    </message>
    <message>
      <source>It looks more like {label}</source>
      <translation>Parece mais com {label}</translation>
    </message>
    <message>
      <source>It matched every held-out piece.</source>
      <translation>Aprovou todas as peças reservadas.</translation>
    </message>
    <message>
      <source>It passed only after it was learned</source>
      <translation>Só foi aprovada depois de aprendida</translation>
    </message>
    <message>
      <source>It passed {passed:,} of {tried:,} pieces that it had not learned from. The range holds 19 times in 20, if these pictures are typical. The rest go to an operator.</source>
      <translation>Aprovou {passed:,} de {tried:,} peças com que não tinha aprendido. A faixa vale 19 vezes em 20, se estas imagens forem típicas. As demais vão para um operador.</translation>
    </message>
    <message>
      <source>It passed, but a spot check read another ID</source>
      <translation>Foi aprovada, mas a amostragem leu outro ID</translation>
    </message>
    <message>
      <source>It reads worse than the active model.</source>
      <translation>Lê pior que o modelo ativo.</translation>
    </message>
    <message>
      <source>It refitted the last layer of the CNN.</source>
      <translation>Reajustou a última camada da CNN.</translation>
    </message>
    <message>
      <source>It refitted the last layer of the line reader.</source>
      <translation>Reajustou a última camada do leitor de linhas.</translation>
    </message>
    <message>
      <source>It refitted the last layers of the CNN and the line reader.</source>
      <translation>Reajustou a última camada da CNN e a do leitor de linhas.</translation>
    </message>
    <message>
      <source>It runs even after a sure scan. That is safer, and slower.</source>
      <translation>Roda mesmo após uma varredura segura. É mais seguro, e mais lento.</translation>
    </message>
    <message>
      <source>It runs read-only for each image, and gives a row for each piece. It can use :file (the image's name), :stem (without the extension), :folder, :time and :profile.</source>
      <translation>Roda em modo somente leitura para cada imagem e retorna uma linha por peça. Pode usar :file (o nome da imagem), :stem (sem a extensão), :folder, :time e :profile.</translation>
    </message>
    <message>
      <source>It runs, but has no ID for {file}.</source>
      <translation>A consulta roda, mas não tem ID para {file}.</translation>
    </message>
    <message>
      <source>It stems from the shipped recipe {name}: {steps} steps, seed {seed}.</source>
      <translation>Vem da receita de fábrica {name}: {steps} passos, semente {seed}.</translation>
    </message>
    <message>
      <source>It takes about {least} new labelled pictures that the model could not read surely. So far: {count:,}.</source>
      <translation>São necessárias cerca de {least} novas imagens rotuladas que o modelo não leu com segurança. Até agora: {count:,}.</translation>
    </message>
    <message>
      <source>It teaches nothing until you confirm or relabel it</source>
      <translation>Não ensina nada até você confirmar ou trocar o rótulo</translation>
    </message>
    <message>
      <source>It was imported from {file}.</source>
      <translation>Foi importado de {file}.</translation>
    </message>
    <message>
      <source>It was not found on any piece that should carry it. Come back when more have passed the camera, or import labelled images in Labelling.</source>
      <translation>Não foi achado em nenhuma peça que deveria trazê-lo. Volte quando mais peças passarem pela câmera, ou importe imagens rotuladas na Rotulagem.</translation>
    </message>
    <message>
      <source>Its height as a share of the face's side.</source>
      <translation>Sua altura, em fração do lado da face.</translation>
    </message>
    <message>
      <source>Its height as a share of the image's longer side. A narrow range is quicker.</source>
      <translation>Sua altura, em fração do lado maior da imagem. Uma faixa estreita é mais rápida.</translation>
    </message>
    <message>
      <source>Its height as a share of the image's longer side. Measure a character on a sample to set it.</source>
      <translation>Sua altura, em fração do lado maior da imagem. Meça um caractere numa amostra para defini-la.</translation>
    </message>
    <message>
      <source>Keep it running</source>
      <translation>Manter em operação</translation>
    </message>
    <message>
      <source>Keeps what is bright and thin.</source>
      <translation>Mantém o que é claro e fino.</translation>
    </message>
    <message>
      <source>Kept on this computer only. Blank leaves it as it is.</source>
      <translation>Fica só neste computador. Em branco, mantém o valor atual.</translation>
    </message>
    <message>
      <source>Kept when it first read a piece</source>
      <translation>Guardada ao ler a primeira peça</translation>
    </message>
    <message>
      <source>Key</source>
      <translation>Chave</translation>
    </message>
    <message>
      <source>Keyboard shortcuts</source>
      <translation>Atalhos de teclado</translation>
    </message>
    <message>
      <source>Label crops</source>
      <translation>Rotular recortes</translation>
    </message>
    <message>
      <source>Labelled</source>
      <translation>Rótulo</translation>
    </message>
    <message>
      <source>Labelled by</source>
      <translation>Rotulado por</translation>
    </message>
    <message>
      <source>Labelled by a decision in Review</source>
      <translation>Rotulado por decisão na Revisão</translation>
    </message>
    <message>
      <source>Labelled by a person</source>
      <translation>Rotulado por uma pessoa</translation>
    </message>
    <message>
      <source>Labelled crops to train on: {count:,}</source>
      <translation>Recortes rotulados para treino: {count:,}</translation>
    </message>
    <message>
      <source>Labelled images for “{profile}”: labels.csv, Label.txt or class folders</source>
      <translation>Imagens rotuladas para “{profile}”: labels.csv, Label.txt ou pastas por classe</translation>
    </message>
    <message>
      <source>Labelled pictures that the active model has not learned: {count:,}.</source>
      <translation>Imagens rotuladas que o modelo ativo não aprendeu: {count:,}.</translation>
    </message>
    <message>
      <source>Labelled {label}, taken for {given}</source>
      <translation>Rotulado {label}, lido como {given}</translation>
    </message>
    <message>
      <source>Labelled {label}; before: {before}</source>
      <translation>Rotulados {label}; antes: {before}</translation>
    </message>
    <message>
      <source>Labelling</source>
      <translation>Rotulagem</translation>
    </message>
    <message>
      <source>Labelling stored pieces by their expected IDs…</source>
      <translation>Rotulando as peças guardadas pelos IDs esperados…</translation>
    </message>
    <message>
      <source>Labels</source>
      <translation>Rótulos</translation>
    </message>
    <message>
      <source>Labels before: {labels}</source>
      <translation>Rótulos anteriores: {labels}</translation>
    </message>
    <message>
      <source>Language</source>
      <translation>Idioma</translation>
    </message>
    <message>
      <source>Larger blots are dropped as glare or edges. In character heights.</source>
      <translation>Manchas maiores são tratadas como reflexo ou borda. Em alturas de caractere.</translation>
    </message>
    <message>
      <source>Largest blot</source>
      <translation>Maior mancha</translation>
    </message>
    <message>
      <source>Largest character</source>
      <translation>Maior caractere</translation>
    </message>
    <message>
      <source>Largest characters</source>
      <translation>Maiores caracteres</translation>
    </message>
    <message>
      <source>Last 30 days</source>
      <translation>Últimos 30 dias</translation>
    </message>
    <message>
      <source>Last 365 days</source>
      <translation>Últimos 365 dias</translation>
    </message>
    <message>
      <source>Last 7 days</source>
      <translation>Últimos 7 dias</translation>
    </message>
    <message>
      <source>Last day</source>
      <translation>Último dia</translation>
    </message>
    <message>
      <source>Last five digits are enough</source>
      <translation>Bastam os 5 últimos dígitos</translation>
    </message>
    <message>
      <source>Last image</source>
      <translation>Última imagem</translation>
    </message>
    <message>
      <source>Last piece</source>
      <translation>Última peça</translation>
    </message>
    <message>
      <source>Last pieces</source>
      <translation>Últimas peças</translation>
    </message>
    <message>
      <source>Later</source>
      <translation>Depois</translation>
    </message>
    <message>
      <source>Later</source>
      <comment>in a list</comment>
      <translation>Descer</translation>
    </message>
    <message>
      <source>Lead over runner-up</source>
      <translation>Vantagem sobre o 2º</translation>
    </message>
    <message>
      <source>Learn from tracking</source>
      <translation>Aprender com o rastreamento</translation>
    </message>
    <message>
      <source>Learn now</source>
      <translation>Aprender agora</translation>
    </message>
    <message>
      <source>Learned by model {number}</source>
      <translation>Aprendidos pelo modelo {number}</translation>
    </message>
    <message>
      <source>Learned from</source>
      <translation>Aprendeu com</translation>
    </message>
    <message>
      <source>Learned {new}</source>
      <translation>Aprendeu {new}</translation>
    </message>
    <message>
      <source>Learning how far to trust a reading…</source>
      <translation>Aprendendo até onde confiar em uma leitura…</translation>
    </message>
    <message>
      <source>Learning the steel after the IDs…</source>
      <translation>Aprendendo o aço depois dos IDs…</translation>
    </message>
    <message>
      <source>Learning: a few seconds…</source>
      <translation>Aprendendo: alguns segundos…</translation>
    </message>
    <message>
      <source>Learning: about {minutes} min left</source>
      <translation>Aprendendo: mais cerca de {minutes} min</translation>
    </message>
    <message>
      <source>Learning: less than a minute left</source>
      <translation>Aprendendo: falta menos de um minuto</translation>
    </message>
    <message>
      <source>Least height</source>
      <translation>Altura mínima</translation>
    </message>
    <message>
      <source>Least ink</source>
      <translation>Tinta mínima</translation>
    </message>
    <message>
      <source>Least lead</source>
      <translation>Vantagem mínima</translation>
    </message>
    <message>
      <source>Least lightness</source>
      <translation>Claridade mínima</translation>
    </message>
    <message>
      <source>Least ratio</source>
      <translation>Razão mínima</translation>
    </message>
    <message>
      <source>Least saturation</source>
      <translation>Saturação mínima</translation>
    </message>
    <message>
      <source>Leave the demo</source>
      <translation>Sair da demo</translation>
    </message>
    <message>
      <source>Leave the note</source>
      <translation>Deixar o recado</translation>
    </message>
    <message>
      <source>Left edge</source>
      <translation>Borda esquerda</translation>
    </message>
    <message>
      <source>Left out, as the ID was not found on them: {count:,}.</source>
      <translation>Omitidas, pois o ID não foi achado nelas: {count:,}.</translation>
    </message>
    <message>
      <source>Length of an order</source>
      <translation>Tamanho da ordem</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>Claro</translation>
    </message>
    <message>
      <source>Light digits on black wheels, beside red decimals.</source>
      <translation>Dígitos claros em roletes pretos, ao lado de decimais vermelhos.</translation>
    </message>
    <message>
      <source>Lighting</source>
      <translation>Iluminação</translation>
    </message>
    <message>
      <source>Lighting gain</source>
      <translation>Ganho de luz</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>Linha</translation>
    </message>
    <message>
      <source>Line reader's backing</source>
      <translation>Apoio do leitor de linhas</translation>
    </message>
    <message>
      <source>Line “{profile}” on {computer}</source>
      <translation>Linha “{profile}” em {computer}</translation>
    </message>
    <message>
      <source>Linear support vector machine</source>
      <translation>Máquina de vetores de suporte linear</translation>
    </message>
    <message>
      <source>Lines changed since the version before</source>
      <translation>Linhas alteradas desde a versão anterior</translation>
    </message>
    <message>
      <source>Lines of text anywhere</source>
      <translation>Linhas de texto livres</translation>
    </message>
    <message>
      <source>Lines on other computers show a second or two late.</source>
      <translation>Linhas de outros computadores aparecem com um ou dois segundos de atraso.</translation>
    </message>
    <message>
      <source>Linked by re-marking</source>
      <translation>Ligada por remarcação</translation>
    </message>
    <message>
      <source>List them</source>
      <translation>Listar</translation>
    </message>
    <message>
      <source>Live picture</source>
      <translation>Imagem ao vivo</translation>
    </message>
    <message>
      <source>Local contrast</source>
      <translation>Contraste local</translation>
    </message>
    <message>
      <source>Locator</source>
      <translation>Localizador</translation>
    </message>
    <message>
      <source>Log</source>
      <translation>Log</translation>
    </message>
    <message>
      <source>Look at it once more, and type the whole ID again.</source>
      <translation>Olhe mais uma vez e digite o ID inteiro de novo.</translation>
    </message>
    <message>
      <source>Look closely at the outlined {new}. Untick a piece that was painted wrongly or that you cannot read: the model learns from all that stay ticked.</source>
      <translation>Observe bem o {new} contornado. Desmarque a peça pintada errado ou ilegível: o modelo aprende com todas as que ficarem marcadas.</translation>
    </message>
    <message>
      <source>Look through the suspected labels with F4, or train in Models.</source>
      <translation>Veja os rótulos suspeitos com F4, ou treine em Modelos.</translation>
    </message>
    <message>
      <source>Looking at older crops, once</source>
      <translation>Examinando os recortes antigos, uma única vez</translation>
    </message>
    <message>
      <source>Looking for images…</source>
      <translation>Procurando imagens…</translation>
    </message>
    <message>
      <source>Lower values pass more pieces, and risk passing a wrong one.</source>
      <translation>Valores menores aprovam mais peças, com risco de aprovar uma errada.</translation>
    </message>
    <message>
      <source>Lowest confidence</source>
      <translation>Menor confiança</translation>
    </message>
    <message>
      <source>Luhn, or modulo 10</source>
      <translation>Luhn, ou módulo 10</translation>
    </message>
    <message>
      <source>Made a change again</source>
      <translation>Refez uma alteração</translation>
    </message>
    <message>
      <source>Made by {computer} while Millmark runs there.</source>
      <translation>Feito por {computer} enquanto o Millmark roda nele.</translation>
    </message>
    <message>
      <source>Made with Millmark by {user}</source>
      <translation>Gerado com o Millmark por {user}</translation>
    </message>
    <message>
      <source>Malformed expected ID</source>
      <translation>ID esperado malformado</translation>
    </message>
    <message>
      <source>Markings whose middle lies outside the region are ignored. Draw it on a sample, or set its edges here.</source>
      <translation>Marcações com o centro fora da região são ignoradas. Desenhe-a numa amostra ou defina as bordas aqui.</translation>
    </message>
    <message>
      <source>Mask</source>
      <translation>Mascarar</translation>
    </message>
    <message>
      <source>Masked areas</source>
      <translation>Áreas mascaradas</translation>
    </message>
    <message>
      <source>Match</source>
      <translation>Aprovada</translation>
    </message>
    <message>
      <source>Matched</source>
      <translation>Aprovadas</translation>
    </message>
    <message>
      <source>Matches</source>
      <translation>Aprovadas</translation>
    </message>
    <message>
      <source>Matches by attempt</source>
      <translation>Aprovadas por tentativa</translation>
    </message>
    <message>
      <source>Matches stamps against templates. It reads only after a training.</source>
      <translation>Compara as estampas com gabaritos. Só lê depois de um treino.</translation>
    </message>
    <message>
      <source>Matches waiting for a spot check: {count:,}.</source>
      <translation>Aprovadas aguardando amostragem: {count:,}.</translation>
    </message>
    <message>
      <source>Matches ÷ (pieces − process errors)</source>
      <translation>Aprovadas ÷ (peças − erros de processo)</translation>
    </message>
    <message>
      <source>Matches: {matches}. Cases: {cases}.</source>
      <translation>Aprovadas: {matches}. Casos: {cases}.</translation>
    </message>
    <message>
      <source>Meanwhile, give the line a name.</source>
      <translation>Enquanto isso, dê um nome à linha.</translation>
    </message>
    <message>
      <source>Measure a character</source>
      <translation>Medir caractere</translation>
    </message>
    <message>
      <source>Median time held</source>
      <translation>Retenção mediana</translation>
    </message>
    <message>
      <source>Median time to decision</source>
      <translation>Tempo mediano até a decisão</translation>
    </message>
    <message>
      <source>Message {sequence} for the plant set aside: {note}</source>
      <translation>Mensagem {sequence} para a usina posta de lado: {note}</translation>
    </message>
    <message>
      <source>Message {sequence} was set aside, and is kept in Audit.</source>
      <translation>A mensagem {sequence} foi posta de lado, e fica guardada na Auditoria.</translation>
    </message>
    <message>
      <source>Meter counter</source>
      <translation>Contador de medidor</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Método</translation>
    </message>
    <message>
      <source>Middle rows</source>
      <translation>Linhas centrais</translation>
    </message>
    <message>
      <source>Millimetres a pixel</source>
      <translation>Milímetros por pixel</translation>
    </message>
    <message>
      <source>Millmark (demo)</source>
      <translation>Millmark (demonstração)</translation>
    </message>
    <message>
      <source>Millmark is looking for it on the pieces that should carry it.</source>
      <translation>O Millmark o procura nas peças que deveriam trazê-lo.</translation>
    </message>
    <message>
      <source>Millmark read</source>
      <translation>O Millmark leu</translation>
    </message>
    <message>
      <source>Millmark read {text}</source>
      <translation>O Millmark leu {text}</translation>
    </message>
    <message>
      <source>Millmark reads the ID on each piece, passes those it is sure of, and lists the rest here.
Set up a new line from a folder of its pictures, or try it on rendered pieces in a database of their own.</source>
      <translation>O Millmark lê o ID de cada peça, aprova aquelas de que tem certeza e lista as demais aqui.
Configure uma nova linha a partir de uma pasta de imagens, ou experimente com peças simuladas em um banco de dados próprio.</translation>
    </message>
    <message>
      <source>Millmark stopped before it answered</source>
      <translation>o Millmark parou antes de responder</translation>
    </message>
    <message>
      <source>Millmark stopped before its picture was taken</source>
      <translation>o Millmark parou antes de a imagem ser capturada</translation>
    </message>
    <message>
      <source>Millmark surely read {text}, so this will count as disputed.</source>
      <translation>O Millmark leu {text} com segurança, por isso a decisão contará como contestada.</translation>
    </message>
    <message>
      <source>Minutes without input</source>
      <translation>Minutos sem uso</translation>
    </message>
    <message>
      <source>Mismatch</source>
      <translation>Divergente</translation>
    </message>
    <message>
      <source>Missed pieces</source>
      <translation>Não aprovadas</translation>
    </message>
    <message>
      <source>Missing piece</source>
      <translation>Peça faltante</translation>
    </message>
    <message>
      <source>Mix-ups caught</source>
      <translation>Trocas evitadas</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modelo</translation>
    </message>
    <message>
      <source>Model SHA-256</source>
      <translation>SHA-256 do modelo</translation>
    </message>
    <message>
      <source>Model {model_id} compared with model {rival_id}</source>
      <translation>Modelo {model_id} comparado com o modelo {rival_id}</translation>
    </message>
    <message>
      <source>Model {model_id} named “{name}”. Note: {note}</source>
      <translation>Modelo {model_id} chamado de “{name}”. Nota: {note}</translation>
    </message>
    <message>
      <source>Model {model_id} trained, starting from model {parent_id}</source>
      <translation>Modelo {model_id} treinado a partir do modelo {parent_id}</translation>
    </message>
    <message>
      <source>Model {model} activated for “{profile}”</source>
      <translation>Modelo {model} ativado em “{profile}”</translation>
    </message>
    <message>
      <source>Model {model} added for “{profile}”</source>
      <translation>Modelo {model} incluído em “{profile}”</translation>
    </message>
    <message>
      <source>Model {number}</source>
      <translation>Modelo {number}</translation>
    </message>
    <message>
      <source>Model {number}  ·  active</source>
      <translation>Modelo {number}  ·  ativo</translation>
    </message>
    <message>
      <source>Model {number}  ·  candidate</source>
      <translation>Modelo {number}  ·  candidato</translation>
    </message>
    <message>
      <source>Model {number}  ·  retired</source>
      <translation>Modelo {number}  ·  inativo</translation>
    </message>
    <message>
      <source>Model {number} does about as well as the active model</source>
      <translation>O modelo {number} equivale ao modelo ativo</translation>
    </message>
    <message>
      <source>Model {number} does better than the active model</source>
      <translation>O modelo {number} é melhor que o modelo ativo</translation>
    </message>
    <message>
      <source>Model {number} has the new scene. Activate it to use it.</source>
      <translation>O modelo {number} tem a nova cena. Ative-o para usá-la.</translation>
    </message>
    <message>
      <source>Model {number} is active</source>
      <translation>O modelo {number} está ativo</translation>
    </message>
    <message>
      <source>Model {number} is active.</source>
      <translation>O modelo {number} está ativo.</translation>
    </message>
    <message>
      <source>Model {number} is not active</source>
      <translation>O modelo {number} não está ativo</translation>
    </message>
    <message>
      <source>Model {number} is not recommended</source>
      <translation>O modelo {number} não é recomendado</translation>
    </message>
    <message>
      <source>Model {number} is trained. Compare and activate it in Models.</source>
      <translation>O modelo {number} está treinado. Compare-o e ative-o em Modelos.</translation>
    </message>
    <message>
      <source>Model {number} is waiting to be compared or activated.</source>
      <translation>O modelo {number} aguarda ser comparado ou ativado.</translation>
    </message>
    <message>
      <source>Model-labelled, from a sure match</source>
      <translation>Rotulado pelo modelo, em aprovação segura</translation>
    </message>
    <message>
      <source>Model-labelled, from the expected ID</source>
      <translation>Rotulado pelo modelo, a partir do ID esperado</translation>
    </message>
    <message>
      <source>Models</source>
      <translation>Modelos</translation>
    </message>
    <message>
      <source>Month</source>
      <translation>Mês</translation>
    </message>
    <message>
      <source>More ink beside the ID</source>
      <translation>Mais tinta ao lado do ID</translation>
    </message>
    <message>
      <source>More passes have this ID. Audit lists them all.</source>
      <translation>Há mais passagens com este ID. A Auditoria lista todas.</translation>
    </message>
    <message>
      <source>Morning</source>
      <translation>Manhã</translation>
    </message>
    <message>
      <source>Most confused characters</source>
      <translation>Caracteres mais confundidos</translation>
    </message>
    <message>
      <source>Most confused: true → read</source>
      <translation>Mais confundidos: real → lido</translation>
    </message>
    <message>
      <source>Most like the first, in every class</source>
      <translation>Os mais parecidos com o primeiro, em todas as classes</translation>
    </message>
    <message>
      <source>Most pieces</source>
      <translation>Máximo de peças</translation>
    </message>
    <message>
      <source>NOT CHECKED</source>
      <translation>NÃO CONFERIDA</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nome</translation>
    </message>
    <message>
      <source>Name and note…</source>
      <translation>Nome e nota…</translation>
    </message>
    <message>
      <source>Name of shift {number}</source>
      <translation>Nome do turno {number}</translation>
    </message>
    <message>
      <source>Name of the line</source>
      <translation>Nome da linha</translation>
    </message>
    <message>
      <source>Needs</source>
      <translation>Faltam</translation>
    </message>
    <message>
      <source>New box</source>
      <translation>Nova caixa</translation>
    </message>
    <message>
      <source>New class</source>
      <translation>Nova classe</translation>
    </message>
    <message>
      <source>New classes: {classes}.</source>
      <translation>Novas classes: {classes}.</translation>
    </message>
    <message>
      <source>New line</source>
      <translation>Nova linha</translation>
    </message>
    <message>
      <source>New line…</source>
      <translation>Nova linha…</translation>
    </message>
    <message>
      <source>New marking</source>
      <translation>Nova marcação</translation>
    </message>
    <message>
      <source>New marking: {text}</source>
      <translation>Nova marcação: {text}</translation>
    </message>
    <message>
      <source>New password</source>
      <translation>Nova senha</translation>
    </message>
    <message>
      <source>Newer</source>
      <translation>Nova</translation>
    </message>
    <message>
      <source>Newer ones: {count:,}</source>
      <translation>Mais recentes: {count:,}</translation>
    </message>
    <message>
      <source>Newest first</source>
      <translation>Mais recentes primeiro</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>Próxima</translation>
    </message>
    <message>
      <source>Next case</source>
      <translation>Próximo caso</translation>
    </message>
    <message>
      <source>Next class</source>
      <translation>Próxima classe</translation>
    </message>
    <message>
      <source>Next doubt</source>
      <translation>Próxima dúvida</translation>
    </message>
    <message>
      <source>Next notice</source>
      <translation>Próximo aviso</translation>
    </message>
    <message>
      <source>Next page</source>
      <translation>Próxima página</translation>
    </message>
    <message>
      <source>Night</source>
      <translation>Noite</translation>
    </message>
    <message>
      <source>No</source>
      <translation>Não</translation>
    </message>
    <message>
      <source>No ID expected</source>
      <translation>Sem ID esperado</translation>
    </message>
    <message>
      <source>No ID holds {text}. These are one character off.</source>
      <translation>Nenhum ID contém {text}. Estes diferem por um caractere.</translation>
    </message>
    <message>
      <source>No ID repeats in your pictures. If ticked, a second piece with an ID is held.</source>
      <translation>Nenhum ID se repete nas suas imagens. Se marcado, uma segunda peça com o mesmo ID é retida.</translation>
    </message>
    <message>
      <source>No ID was expected</source>
      <translation>Nenhum ID era esperado</translation>
    </message>
    <message>
      <source>No ID was expected. Type what the piece says, then hold or release it.</source>
      <translation>Nenhum ID era esperado. Digite o que está na peça e depois retenha ou libere.</translation>
    </message>
    <message>
      <source>No OCR error in this period mistook one character for another.</source>
      <translation>Nenhum erro de OCR neste período trocou um caractere por outro.</translation>
    </message>
    <message>
      <source>No PLC</source>
      <translation>Sem CLP</translation>
    </message>
    <message>
      <source>No boxes to draw</source>
      <translation>Nenhuma caixa a desenhar</translation>
    </message>
    <message>
      <source>No camera feed yet</source>
      <translation>Nenhuma captura ainda</translation>
    </message>
    <message>
      <source>No cases waiting</source>
      <translation>Nenhum caso pendente</translation>
    </message>
    <message>
      <source>No change</source>
      <translation>Sem mudança</translation>
    </message>
    <message>
      <source>No changes. To set up a new camera, give it a name of its own.</source>
      <translation>Sem alterações. Para uma nova câmera, dê ao perfil um nome próprio.</translation>
    </message>
    <message>
      <source>No connection to the database since {time}. Nothing can be recorded until it is back; what was recorded is safe. Reconnecting…</source>
      <translation>Sem conexão com o banco de dados desde {time}. Nada pode ser registrado até ela voltar; o que já foi registrado está seguro. Reconectando…</translation>
    </message>
    <message>
      <source>No crop fits the filters</source>
      <translation>Nenhum recorte atende aos filtros</translation>
    </message>
    <message>
      <source>No crop is selected</source>
      <translation>Nenhum recorte selecionado</translation>
    </message>
    <message>
      <source>No crop is waiting</source>
      <translation>Nenhum recorte está aguardando</translation>
    </message>
    <message>
      <source>No crops in this cell</source>
      <translation>Nenhum recorte nesta célula</translation>
    </message>
    <message>
      <source>No crops of this class</source>
      <translation>Nenhum recorte desta classe</translation>
    </message>
    <message>
      <source>No disputed pieces</source>
      <translation>Nenhuma peça contestada</translation>
    </message>
    <message>
      <source>No example of {new} yet</source>
      <translation>Ainda não há exemplo de {new}</translation>
    </message>
    <message>
      <source>No frame</source>
      <translation>Nenhum quadro</translation>
    </message>
    <message>
      <source>No image to show</source>
      <translation>Nenhuma imagem a mostrar</translation>
    </message>
    <message>
      <source>No images are read. It catches up when it is started again.</source>
      <translation>Nenhuma imagem é lida. As atrasadas serão lidas ao reiniciar.</translation>
    </message>
    <message>
      <source>No images were found.</source>
      <translation>Nenhuma imagem foi encontrada.</translation>
    </message>
    <message>
      <source>No laser marker</source>
      <translation>Sem marcador laser</translation>
    </message>
    <message>
      <source>No line is running</source>
      <translation>Nenhuma linha em operação</translation>
    </message>
    <message>
      <source>No line reports a fault, and no warning is open.</source>
      <translation>Nenhuma linha informa falha, e não há alerta aberto.</translation>
    </message>
    <message>
      <source>No marking</source>
      <translation>Sem marcação</translation>
    </message>
    <message>
      <source>No matches in this period.</source>
      <translation>Nenhuma aprovada neste período.</translation>
    </message>
    <message>
      <source>No more notices.</source>
      <translation>Não há mais avisos.</translation>
    </message>
    <message>
      <source>No more spot checks.</source>
      <translation>Não há mais amostragens.</translation>
    </message>
    <message>
      <source>No piece</source>
      <translation>Sem peça</translation>
    </message>
    <message>
      <source>No piece fits</source>
      <translation>Nenhuma peça encontrada</translation>
    </message>
    <message>
      <source>No piece is held</source>
      <translation>Nenhuma peça está retida</translation>
    </message>
    <message>
      <source>No piece was seen in this period.</source>
      <translation>Nenhuma peça foi vista neste período.</translation>
    </message>
    <message>
      <source>No pieces</source>
      <translation>Nenhuma peça</translation>
    </message>
    <message>
      <source>No pieces in this period</source>
      <translation>Nenhuma peça neste período</translation>
    </message>
    <message>
      <source>No pieces yet</source>
      <translation>Nenhuma peça ainda</translation>
    </message>
    <message>
      <source>No reason given</source>
      <translation>Sem motivo informado</translation>
    </message>
    <message>
      <source>No running feed has a PLC. Add one to a camera's feed.</source>
      <translation>Nenhuma captura em operação tem CLP. Inclua um na captura de uma câmera.</translation>
    </message>
    <message>
      <source>No sample images</source>
      <translation>Nenhuma imagem de amostra</translation>
    </message>
    <message>
      <source>No space left on device</source>
      <translation>Não há espaço livre no disco</translation>
    </message>
    <message>
      <source>No spot check has been done, so this run says nothing about false matches.</source>
      <translation>Nenhuma amostragem foi feita, por isso este teste nada diz sobre falsas aprovações.</translation>
    </message>
    <message>
      <source>No such file or directory</source>
      <translation>O arquivo ou a pasta não existe</translation>
    </message>
    <message>
      <source>No suspected labels here</source>
      <translation>Nenhum rótulo suspeito aqui</translation>
    </message>
    <message>
      <source>No tracking</source>
      <translation>Sem rastreamento</translation>
    </message>
    <message>
      <source>No whole ID was held out.</source>
      <translation>Nenhum ID inteiro foi reservado.</translation>
    </message>
    <message>
      <source>Nobody has left a note yet.</source>
      <translation>Ninguém deixou um recado ainda.</translation>
    </message>
    <message>
      <source>Nobody is signed in</source>
      <translation>Ninguém entrou</translation>
    </message>
    <message>
      <source>Noise</source>
      <translation>Ruído</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Nenhuma</translation>
    </message>
    <message>
      <source>None checked in this period</source>
      <translation>Nenhuma conferida neste período</translation>
    </message>
    <message>
      <source>None in this period.</source>
      <translation>Nada neste período.</translation>
    </message>
    <message>
      <source>None on this screen</source>
      <translation>Nenhuma nesta tela</translation>
    </message>
    <message>
      <source>Not a directory</source>
      <translation>Não é uma pasta</translation>
    </message>
    <message>
      <source>Not accepted: {cause}</source>
      <translation>Não aceito: {cause}</translation>
    </message>
    <message>
      <source>Not acknowledged</source>
      <translation>Não reconhecido</translation>
    </message>
    <message>
      <source>Not activated: an override needs a reason.</source>
      <translation>Não ativado: a exceção exige um motivo.</translation>
    </message>
    <message>
      <source>Not aligned</source>
      <translation>Não alinhadas</translation>
    </message>
    <message>
      <source>Not aligned: {count}</source>
      <translation>Não alinhadas: {count}</translation>
    </message>
    <message>
      <source>Not aligned: {count}.</source>
      <translation>Não alinhadas: {count}.</translation>
    </message>
    <message>
      <source>Not among the day's orders</source>
      <translation>Fora das ordens do dia</translation>
    </message>
    <message>
      <source>Not an ID</source>
      <translation>Não é um ID</translation>
    </message>
    <message>
      <source>Not confirmed</source>
      <translation>Não confirmado</translation>
    </message>
    <message>
      <source>Not laid out like an ID</source>
      <translation>Sem a disposição de um ID</translation>
    </message>
    <message>
      <source>Not needed here: {names}</source>
      <translation>Dispensadas aqui: {names}</translation>
    </message>
    <message>
      <source>Not pinned</source>
      <translation>Não fixados</translation>
    </message>
    <message>
      <source>Not pinned, since a model has already seen them: {count:,}.</source>
      <translation>Não fixadas, porque um modelo já as viu: {count:,}.</translation>
    </message>
    <message>
      <source>Not recorded: look at the piece first.</source>
      <translation>Não registrado: olhe a peça primeiro.</translation>
    </message>
    <message>
      <source>Not recorded: {cause}</source>
      <translation>Não registrado: {cause}</translation>
    </message>
    <message>
      <source>Not responding</source>
      <translation>Sem resposta</translation>
    </message>
    <message>
      <source>Not saved yet.</source>
      <translation>Ainda não salvo.</translation>
    </message>
    <message>
      <source>Not saved yet. Saving makes a new version of {name}, for all stations.</source>
      <translation>Ainda não salvo. Salvar cria uma nova versão de {name}, em todas as estações.</translation>
    </message>
    <message>
      <source>Not saved yet. Saving makes the new profile {name}.</source>
      <translation>Ainda não salvo. Salvar cria o novo perfil {name}.</translation>
    </message>
    <message>
      <source>Not saved yet: look at the marked pieces, then save again.</source>
      <translation>Ainda não salvo: veja as peças marcadas e salve de novo.</translation>
    </message>
    <message>
      <source>Not saved: a piece would pass under a wrong ID. Change the draft, or write why that is acceptable and save again.</source>
      <translation>Não salvo: uma peça passaria com o ID errado. Altere o rascunho, ou escreva por que isso é aceitável e salve de novo.</translation>
    </message>
    <message>
      <source>Not saved: {cause}.</source>
      <translation>Não salvo: {cause}.</translation>
    </message>
    <message>
      <source>Not saved: {user} saved this profile while you were editing. Versions shows the differences; save again to replace it.</source>
      <translation>Não salvo: {user} salvou este perfil enquanto você editava. Versões mostra as diferenças; salve de novo para substituí-lo.</translation>
    </message>
    <message>
      <source>Not sent to the plant: {count}</source>
      <translation>Não enviadas à usina: {count}</translation>
    </message>
    <message>
      <source>Note</source>
      <translation>Nota</translation>
    </message>
    <message>
      <source>Note for the next shift: {note}</source>
      <translation>Recado para o próximo turno: {note}</translation>
    </message>
    <message>
      <source>Note from {user}, {time}</source>
      <translation>Recado de {user}, {time}</translation>
    </message>
    <message>
      <source>Note: {note}</source>
      <translation>Nota: {note}</translation>
    </message>
    <message>
      <source>Notes</source>
      <translation>Recados</translation>
    </message>
    <message>
      <source>Nothing has been discarded here</source>
      <translation>Nada foi descartado aqui</translation>
    </message>
    <message>
      <source>Nothing in them is found or read. A piece whose ID runs up to one is rejected. Draw them on a sample.</source>
      <translation>Nada nelas é localizado ou lido. Uma peça cujo ID encosta em uma delas é rejeitada. Desenhe-as em uma amostra.</translation>
    </message>
    <message>
      <source>Nothing of this kind yet</source>
      <translation>Nada deste tipo ainda</translation>
    </message>
    <message>
      <source>Nothing to confirm here</source>
      <translation>Nada a confirmar aqui</translation>
    </message>
    <message>
      <source>Nothing to look into</source>
      <translation>Nada a examinar</translation>
    </message>
    <message>
      <source>Nothing to train on yet</source>
      <translation>Ainda não há com que treinar</translation>
    </message>
    <message>
      <source>Nothing was found. Check the locator, its sizes and the region.</source>
      <translation>Nada foi achado. Verifique o localizador, suas medidas e a região.</translation>
    </message>
    <message>
      <source>Nothing was read</source>
      <translation>Nada foi lido</translation>
    </message>
    <message>
      <source>Nothing was saved.</source>
      <translation>Nada foi salvo.</translation>
    </message>
    <message>
      <source>Nothing was sent to the plant in this time. Pieces count by when they were taken.</source>
      <translation>Nada foi enviado à usina neste período. As peças contam pela hora em que foram fotografadas.</translation>
    </message>
    <message>
      <source>Notices</source>
      <translation>Avisos</translation>
    </message>
    <message>
      <source>Now</source>
      <translation>Agora</translation>
    </message>
    <message>
      <source>Now matches</source>
      <translation>Agora aprovada</translation>
    </message>
    <message>
      <source>Now rejected</source>
      <translation>Agora rejeitada</translation>
    </message>
    <message>
      <source>OCR error</source>
      <translation>Erro de OCR</translation>
    </message>
    <message>
      <source>OCR errors</source>
      <translation>Erros de OCR</translation>
    </message>
    <message>
      <source>OCR: {reason}</source>
      <translation>OCR: {reason}</translation>
    </message>
    <message>
      <source>Oddest first</source>
      <translation>Os mais atípicos primeiro</translation>
    </message>
    <message>
      <source>Of the coil's face as the camera sees it: 1 is square on.</source>
      <translation>Da face da bobina, como a câmera a vê: 1 é de frente.</translation>
    </message>
    <message>
      <source>Off</source>
      <translation>Desligado</translation>
    </message>
    <message>
      <source>Older</source>
      <translation>Antiga</translation>
    </message>
    <message>
      <source>On every station, signs the user out after this long without a key, click or touch. Feeds, imports, sending and training go on.</source>
      <translation>Em todas as estações, encerra a sessão após esse tempo sem tecla, clique ou toque. Capturas, importações, envio e treinamento continuam.</translation>
    </message>
    <message>
      <source>On the line</source>
      <translation>Na linha</translation>
    </message>
    <message>
      <source>On the test set</source>
      <translation>No conjunto de teste</translation>
    </message>
    <message>
      <source>One character fewer</source>
      <translation>Um caractere a menos</translation>
    </message>
    <message>
      <source>One character off</source>
      <translation>Um caractere de diferença</translation>
    </message>
    <message>
      <source>One class</source>
      <translation>Uma classe</translation>
    </message>
    <message>
      <source>One more character</source>
      <translation>Um caractere a mais</translation>
    </message>
    <message>
      <source>One sheared end with a line of characters hammered into it.</source>
      <translation>Um topo cortado na tesoura, com uma linha de caracteres puncionados.</translation>
    </message>
    <message>
      <source>One template for each class</source>
      <translation>Um gabarito por classe</translation>
    </message>
    <message>
      <source>Only an administrator can change these.</source>
      <translation>Só um administrador pode alterar isto.</translation>
    </message>
    <message>
      <source>Only an administrator can change users.</source>
      <translation>Só um administrador pode alterar usuários.</translation>
    </message>
    <message>
      <source>Only an engineer or an administrator can change these.</source>
      <translation>Só um engenheiro ou um administrador pode alterar isto.</translation>
    </message>
    <message>
      <source>Only the general reader</source>
      <translation>Só o leitor geral</translation>
    </message>
    <message>
      <source>Only these pieces are searched, until you clear all: {title}</source>
      <translation>A busca se limita a estas peças até você limpar tudo: {title}</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>Abrir</translation>
    </message>
    <message>
      <source>Open Line</source>
      <translation>Abrir Linha</translation>
    </message>
    <message>
      <source>Open Review</source>
      <translation>Abrir Revisão</translation>
    </message>
    <message>
      <source>Open its crops</source>
      <translation>Abrir os recortes</translation>
    </message>
    <message>
      <source>Open its next reading</source>
      <translation>Abrir a leitura seguinte</translation>
    </message>
    <message>
      <source>Open its piece</source>
      <translation>Abrir a peça</translation>
    </message>
    <message>
      <source>Open or drop some images from the camera. They are read again at every change, and nothing is stored.</source>
      <translation>Abra ou arraste imagens da câmera. Elas são relidas a cada alteração, e nada é armazenado.</translation>
    </message>
    <message>
      <source>Open the demo</source>
      <translation>Abrir a demonstração</translation>
    </message>
    <message>
      <source>Open the file</source>
      <translation>Abrir o arquivo</translation>
    </message>
    <message>
      <source>Open the list</source>
      <translation>Abrir a lista</translation>
    </message>
    <message>
      <source>Open the piece</source>
      <translation>Abrir a peça</translation>
    </message>
    <message>
      <source>Open these crops</source>
      <translation>Abrir estes recortes</translation>
    </message>
    <message>
      <source>Optional</source>
      <translation>Opcional</translation>
    </message>
    <message>
      <source>Optional: s7://plc?db=100, enip://plc, opc.tcp://plc or modbus://this-computer</source>
      <translation>Opcional: s7://clp?db=100, enip://clp, opc.tcp://clp ou modbus://este-computador</translation>
    </message>
    <message>
      <source>Orders could not be checked</source>
      <translation>Ordens não verificadas</translation>
    </message>
    <message>
      <source>Other frame {number} of {count}. Esc shows the deciding one.</source>
      <translation>Outro quadro, {number} de {count}. Esc mostra o decisivo.</translation>
    </message>
    <message>
      <source>Other frames</source>
      <translation>Outros quadros</translation>
    </message>
    <message>
      <source>Outcome</source>
      <translation>Destino</translation>
    </message>
    <message>
      <source>Outcome taken back: the piece is held again</source>
      <translation>Destino anulado: a peça está retida de novo</translation>
    </message>
    <message>
      <source>Outcome: {outcome}</source>
      <translation>Destino: {outcome}</translation>
    </message>
    <message>
      <source>Overview</source>
      <translation>Painel</translation>
    </message>
    <message>
      <source>P&amp;LC signals</source>
      <translation>Sinais do C&amp;LP</translation>
    </message>
    <message>
      <source>PASS</source>
      <translation>APROVADA</translation>
    </message>
    <message>
      <source>PDF document</source>
      <translation>Documento PDF</translation>
    </message>
    <message>
      <source>PLC</source>
      <translation>CLP</translation>
    </message>
    <message>
      <source>PLC fails</source>
      <translation>Falha no CLP</translation>
    </message>
    <message>
      <source>PLC signals</source>
      <translation>Sinais do CLP</translation>
    </message>
    <message>
      <source>PLC's password</source>
      <translation>Senha do CLP</translation>
    </message>
    <message>
      <source>PLC: connected</source>
      <translation>CLP: conectado</translation>
    </message>
    <message>
      <source>PLC: failing</source>
      <translation>CLP: com falha</translation>
    </message>
    <message>
      <source>Page {page}</source>
      <translation>Página {page}</translation>
    </message>
    <message>
      <source>Painted billet ends, one or several in an image</source>
      <translation>Topos de tarugo pintados, um ou vários</translation>
    </message>
    <message>
      <source>Painted faces</source>
      <translation>Faces pintadas</translation>
    </message>
    <message>
      <source>Painted or sprayed lines in a large photograph</source>
      <translation>Linhas pintadas em foto grande (placas)</translation>
    </message>
    <message>
      <source>Paler colours are not red.</source>
      <translation>Cores mais pálidas não contam como vermelho.</translation>
    </message>
    <message>
      <source>Pan down</source>
      <translation>Mover para baixo</translation>
    </message>
    <message>
      <source>Pan left</source>
      <translation>Mover à esquerda</translation>
    </message>
    <message>
      <source>Pan right</source>
      <translation>Mover à direita</translation>
    </message>
    <message>
      <source>Pan up</source>
      <translation>Mover para cima</translation>
    </message>
    <message>
      <source>Part of the ID may be hidden</source>
      <translation>Parte do ID pode estar oculta</translation>
    </message>
    <message>
      <source>Parts of the profile</source>
      <translation>Partes do perfil</translation>
    </message>
    <message>
      <source>Pass without an operator when the right ID is expected.</source>
      <translation>Passam sem operador se o ID confere.</translation>
    </message>
    <message>
      <source>Passed</source>
      <translation>Aprovadas</translation>
    </message>
    <message>
      <source>Passes a piece whose last five digits are right, whatever stands before them. That can pass a wrong ID, so it is best left off.</source>
      <translation>Aprova a peça com os cinco últimos dígitos certos, seja o que for que venha antes. Isso pode aprovar um ID errado; é melhor deixar desligado.</translation>
    </message>
    <message>
      <source>Password</source>
      <translation>Senha</translation>
    </message>
    <message>
      <source>Password of {name} changed</source>
      <translation>Senha de {name} alterada</translation>
    </message>
    <message>
      <source>Password of {name} reset</source>
      <translation>Senha de {name} redefinida</translation>
    </message>
    <message>
      <source>Pattern</source>
      <translation>Padrão</translation>
    </message>
    <message>
      <source>People</source>
      <translation>Pessoas</translation>
    </message>
    <message>
      <source>People typed the IDs of {checked:,} passed pieces without seeing the reading, and {wrong:,} differed. With {confidence:.0%} confidence, fewer than {bound:.2%} of passed pieces are false matches.</source>
      <translation>Pessoas digitaram os IDs de {checked:,} peças aprovadas sem ver a leitura, e {wrong:,} divergiram. Com {confidence:.0%} de confiança, menos de {bound:.2%} das peças aprovadas são falsas aprovações.</translation>
    </message>
    <message>
      <source>Period</source>
      <translation>Período</translation>
    </message>
    <message>
      <source>Period report</source>
      <translation>Relatório do período</translation>
    </message>
    <message>
      <source>Permission denied</source>
      <translation>Permissão negada</translation>
    </message>
    <message>
      <source>Person</source>
      <translation>Pessoa</translation>
    </message>
    <message>
      <source>Picture</source>
      <translation>Imagem</translation>
    </message>
    <message>
      <source>Pictures</source>
      <translation>Imagens</translation>
    </message>
    <message>
      <source>Pictures from {first} to {last}.</source>
      <translation>Imagens de {first} a {last}.</translation>
    </message>
    <message>
      <source>Pictures in the test set: {count:,}.</source>
      <translation>Imagens no conjunto de teste: {count:,}.</translation>
    </message>
    <message>
      <source>Pictures pinned in the test set of “{profile}”: {count}</source>
      <translation>Imagens fixadas no conjunto de teste de “{profile}”: {count}</translation>
    </message>
    <message>
      <source>Pictures taken out of the test set of “{profile}”: {count}</source>
      <translation>Imagens retiradas do conjunto de teste de “{profile}”: {count}</translation>
    </message>
    <message>
      <source>Pictures: {count:,}. IDs: {ids:,}.</source>
      <translation>Imagens: {count:,}. IDs: {ids:,}.</translation>
    </message>
    <message>
      <source>Piece</source>
      <translation>Peça</translation>
    </message>
    <message>
      <source>Piece in the image</source>
      <translation>Peça na imagem</translation>
    </message>
    <message>
      <source>Piece {piece}</source>
      <translation>Peça {piece}</translation>
    </message>
    <message>
      <source>Piece {piece}, attempt {attempt}</source>
      <translation>Peça {piece}, tentativa {attempt}</translation>
    </message>
    <message>
      <source>Piece {piece}, on the line “{profile}”</source>
      <translation>Peça {piece}, na linha “{profile}”</translation>
    </message>
    <message>
      <source>Piece {piece}: {why}</source>
      <translation>Peça {piece}: {why}</translation>
    </message>
    <message>
      <source>Pieces</source>
      <translation>Peças</translation>
    </message>
    <message>
      <source>Pieces aligned: {count:,}.</source>
      <translation>Peças alinhadas: {count:,}.</translation>
    </message>
    <message>
      <source>Pieces before and after it</source>
      <translation>Peças anteriores e posteriores</translation>
    </message>
    <message>
      <source>Pieces by day</source>
      <translation>Peças por dia</translation>
    </message>
    <message>
      <source>Pieces by hour</source>
      <translation>Peças por hora</translation>
    </message>
    <message>
      <source>Pieces by shift</source>
      <translation>Peças por turno</translation>
    </message>
    <message>
      <source>Pieces compared, each before it was learned from: {count}.</source>
      <translation>Peças comparadas, cada uma antes de entrar no treino: {count}.</translation>
    </message>
    <message>
      <source>Pieces compared, which neither model trained on: {count}.</source>
      <translation>Peças comparadas, fora do treino dos dois modelos: {count}.</translation>
    </message>
    <message>
      <source>Pieces may come any way up</source>
      <translation>As peças podem vir em qualquer posição</translation>
    </message>
    <message>
      <source>Pieces that were not aligned</source>
      <translation>Peças não alinhadas</translation>
    </message>
    <message>
      <source>Pieces that were not matched</source>
      <translation>Peças não aprovadas</translation>
    </message>
    <message>
      <source>Pieces that would go to review</source>
      <translation>Peças que iriam para a revisão</translation>
    </message>
    <message>
      <source>Pieces wait to be stored</source>
      <translation>Peças aguardam gravação</translation>
    </message>
    <message>
      <source>Pieces with the new character</source>
      <translation>Peças com o novo caractere</translation>
    </message>
    <message>
      <source>Pieces: {count:,}. Times are local.</source>
      <translation>Peças: {count:,}. Os horários são locais.</translation>
    </message>
    <message>
      <source>Pieces: {count}, newest first</source>
      <translation>Peças: {count}, as mais novas primeiro</translation>
    </message>
    <message>
      <source>Pieces: {pieces:,}. Crops: {crops:,}.</source>
      <translation>Peças: {pieces:,}. Recortes: {crops:,}.</translation>
    </message>
    <message>
      <source>Pin as a test piece</source>
      <translation>Fixar para teste</translation>
    </message>
    <message>
      <source>Pin pieces in Labelling, and every model is tested on them.</source>
      <translation>Fixe peças na Rotulagem, e todo modelo é testado nelas.</translation>
    </message>
    <message>
      <source>Pinned</source>
      <translation>Fixados</translation>
    </message>
    <message>
      <source>Play it</source>
      <translation>Ouvir</translation>
    </message>
    <message>
      <source>Position {number}</source>
      <translation>Posição {number}</translation>
    </message>
    <message>
      <source>PowerShell made no shortcut; make one to {program}</source>
      <translation>o PowerShell não criou o atalho; crie um para {program}</translation>
    </message>
    <message>
      <source>Present password</source>
      <translation>Senha atual</translation>
    </message>
    <message>
      <source>Pretrained weights</source>
      <translation>Pesos pré-treinados</translation>
    </message>
    <message>
      <source>Previous</source>
      <translation>Anterior</translation>
    </message>
    <message>
      <source>Previous case</source>
      <translation>Caso anterior</translation>
    </message>
    <message>
      <source>Previous class</source>
      <translation>Classe anterior</translation>
    </message>
    <message>
      <source>Previous page</source>
      <translation>Página anterior</translation>
    </message>
    <message>
      <source>Previous stage</source>
      <translation>Etapa anterior</translation>
    </message>
    <message>
      <source>Print along the picture's edges is wiped, so that it passes no piece. Switch this off only if the camera prints nothing, and labels stand at the edges.</source>
      <translation>O texto impresso junto às bordas da imagem é apagado, para que não aprove nenhuma peça. Desligue apenas se a câmera não imprime nada e há etiquetas junto às bordas.</translation>
    </message>
    <message>
      <source>Print contrast fell from {usual} to {now}, over {count} pieces</source>
      <translation>O contraste da marcação caiu de {usual} para {now}, em {count} peças</translation>
    </message>
    <message>
      <source>Print quality</source>
      <translation>Má impressão</translation>
    </message>
    <message>
      <source>Process error</source>
      <translation>Erro de processo</translation>
    </message>
    <message>
      <source>Process errors</source>
      <translation>Erros de processo</translation>
    </message>
    <message>
      <source>Process: {reason}</source>
      <translation>Processo: {reason}</translation>
    </message>
    <message>
      <source>Profile</source>
      <translation>Perfil</translation>
    </message>
    <message>
      <source>Profile file…</source>
      <translation>Arquivo de perfil…</translation>
    </message>
    <message>
      <source>Profile unusable</source>
      <translation>Perfil inutilizável</translation>
    </message>
    <message>
      <source>Profile “{profile}” first used as version {version}</source>
      <translation>Primeiro uso do perfil “{profile}”, como versão {version}</translation>
    </message>
    <message>
      <source>Profile “{profile}” saved as version {version}</source>
      <translation>Perfil “{profile}” salvo como versão {version}</translation>
    </message>
    <message>
      <source>Profiles</source>
      <translation>Perfis</translation>
    </message>
    <message>
      <source>Profiles (*.toml)</source>
      <translation>Perfis (*.toml)</translation>
    </message>
    <message>
      <source>Progress</source>
      <translation>Progresso</translation>
    </message>
    <message>
      <source>Published method only</source>
      <translation>Só o método publicado</translation>
    </message>
    <message>
      <source>Quarter turn anticlockwise</source>
      <translation>90° no sentido anti-horário</translation>
    </message>
    <message>
      <source>Quarter turn clockwise</source>
      <translation>90° no sentido horário</translation>
    </message>
    <message>
      <source>Query</source>
      <translation>Consulta</translation>
    </message>
    <message>
      <source>Quick training would have cleared {cleared} of the last {cases} decided cases</source>
      <translation>O treino rápido teria resolvido {cleared} dos últimos {cases} casos decididos</translation>
    </message>
    <message>
      <source>Quit</source>
      <translation>Sair</translation>
    </message>
    <message>
      <source>Quitting stops what this window runs: {lines}.
No piece is checked or released there until Millmark is started again.</source>
      <translation>Sair interrompe o que esta janela opera: {lines}.
Nenhuma peça será conferida ou liberada ali até que o Millmark seja iniciado de novo.</translation>
    </message>
    <message>
      <source>RELEASED</source>
      <translation>LIBERADA</translation>
    </message>
    <message>
      <source>Raised {count} times.</source>
      <translation>Emitido {count} vezes.</translation>
    </message>
    <message>
      <source>Re-marked</source>
      <translation>Remarcada</translation>
    </message>
    <message>
      <source>Read</source>
      <translation>Lido</translation>
    </message>
    <message>
      <source>Read</source>
      <comment>pieces</comment>
      <translation>Lidas</translation>
    </message>
    <message>
      <source>Read</source>
      <comment>verdict</comment>
      <translation>Lida</translation>
    </message>
    <message>
      <source>Read again</source>
      <translation>Relida</translation>
    </message>
    <message>
      <source>Read again, since tracking gave no ID</source>
      <translation>Relida, pois o rastreamento não informou o ID</translation>
    </message>
    <message>
      <source>Read again, when tracking gave its ID</source>
      <translation>Relida quando o rastreamento informou o ID</translation>
    </message>
    <message>
      <source>Read all</source>
      <translation>Ler tudo</translation>
    </message>
    <message>
      <source>Read barcodes too</source>
      <translation>Ler também códigos de barras</translation>
    </message>
    <message>
      <source>Read doubtful markings again</source>
      <translation>Ler de novo as marcações duvidosas</translation>
    </message>
    <message>
      <source>Read rate</source>
      <translation>Taxa de leitura</translation>
    </message>
    <message>
      <source>Read surely and rightly with no expected ID to lean on.</source>
      <translation>Certas e seguras, sem ID esperado.</translation>
    </message>
    <message>
      <source>Read waiting cases again</source>
      <translation>Reler casos pendentes</translation>
    </message>
    <message>
      <source>Read with</source>
      <translation>Lida com</translation>
    </message>
    <message>
      <source>Read wrongly</source>
      <translation>Leitura errada</translation>
    </message>
    <message>
      <source>Read wrongly</source>
      <comment>pieces</comment>
      <translation>Lidas errado</translation>
    </message>
    <message>
      <source>Read, but held</source>
      <translation>Lida, mas retida</translation>
    </message>
    <message>
      <source>Read, with no ID expected: {unchecked}.</source>
      <translation>Lidas sem ID esperado: {unchecked}.</translation>
    </message>
    <message>
      <source>Read-only file system</source>
      <translation>O sistema de arquivos é somente leitura</translation>
    </message>
    <message>
      <source>Reader</source>
      <translation>Leitor</translation>
    </message>
    <message>
      <source>Reading</source>
      <translation>Leitura</translation>
    </message>
    <message>
      <source>Reading files: {done} of {total}. Matches: {matches}. Cases: {cases}.</source>
      <translation>Lendo arquivos: {done} de {total}. Aprovadas: {matches}. Casos: {cases}.</translation>
    </message>
    <message>
      <source>Reading recent decided cases and matches of {name} again…</source>
      <translation>Relendo os casos decididos e as aprovadas recentes de {name}…</translation>
    </message>
    <message>
      <source>Reading the waiting cases again…</source>
      <translation>Lendo de novo os casos em espera…</translation>
    </message>
    <message>
      <source>Reading: {read} of {count}…</source>
      <translation>Lendo: {read} de {count}…</translation>
    </message>
    <message>
      <source>Reading…</source>
      <translation>Lendo…</translation>
    </message>
    <message>
      <source>Reads as another ID</source>
      <translation>Lida como outro ID</translation>
    </message>
    <message>
      <source>Reads the IDs on coils and billets, and checks them against tracking.</source>
      <translation>Lê os IDs de bobinas e tarugos e os confere com o rastreamento.</translation>
    </message>
    <message>
      <source>Ready</source>
      <translation>Pronto</translation>
    </message>
    <message>
      <source>Really says {text}</source>
      <translation>Na peça consta {text}</translation>
    </message>
    <message>
      <source>Reason</source>
      <translation>Motivo</translation>
    </message>
    <message>
      <source>Reason for the override</source>
      <translation>Motivo da exceção</translation>
    </message>
    <message>
      <source>Record</source>
      <translation>Registrar</translation>
    </message>
    <message>
      <source>Recorded as not an ID. Nothing was released.</source>
      <translation>Registrado que não é um ID. Nada foi liberado.</translation>
    </message>
    <message>
      <source>Recorded: {outcome}. Ctrl+Z takes it back.</source>
      <translation>Registrado: {outcome}. Ctrl+Z anula.</translation>
    </message>
    <message>
      <source>Red area</source>
      <translation>Área vermelha</translation>
    </message>
    <message>
      <source>Red patches to try</source>
      <translation>Áreas a testar</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Refazer</translation>
    </message>
    <message>
      <source>Redone. Crops: {count}.</source>
      <translation>Refeito. Recortes: {count}.</translation>
    </message>
    <message>
      <source>Refitting did not read better, so the weights are unchanged.</source>
      <translation>O reajuste não leu melhor, por isso os pesos não mudaram.</translation>
    </message>
    <message>
      <source>Refresh</source>
      <translation>Atualizar</translation>
    </message>
    <message>
      <source>Region</source>
      <translation>Região</translation>
    </message>
    <message>
      <source>Rejected</source>
      <translation>Rejeitadas</translation>
    </message>
    <message>
      <source>Rejected for</source>
      <translation>Rejeitada por</translation>
    </message>
    <message>
      <source>Rejected pieces</source>
      <translation>Peças rejeitadas</translation>
    </message>
    <message>
      <source>Rejected pieces appear here by themselves. You can also drop images here.</source>
      <translation>As peças rejeitadas aparecem aqui sozinhas. Você também pode arrastar imagens para cá.</translation>
    </message>
    <message>
      <source>Rejected: {reason}</source>
      <translation>Rejeitada: {reason}</translation>
    </message>
    <message>
      <source>Rejects a piece whose order is not listed, or is of another size.</source>
      <translation>Rejeita a peça cuja ordem não está na lista ou é de outra bitola.</translation>
    </message>
    <message>
      <source>Release</source>
      <translation>Liberar</translation>
    </message>
    <message>
      <source>Release (OCR error)</source>
      <translation>Liberar (erro de OCR)</translation>
    </message>
    <message>
      <source>Release against the reading</source>
      <translation>Liberar contra a leitura</translation>
    </message>
    <message>
      <source>Release sent to the PLC, for trigger {trigger_number}</source>
      <translation>Liberação enviada ao CLP, para o disparo {trigger_number}</translation>
    </message>
    <message>
      <source>Release the piece only if you can see its whole expected ID in the picture.</source>
      <translation>Libere a peça somente se você vê todo o ID esperado na imagem.</translation>
    </message>
    <message>
      <source>Release {count} (OCR error)</source>
      <translation>Liberar {count} (erro de OCR)</translation>
    </message>
    <message>
      <source>Release: {reason}</source>
      <translation>Liberar: {reason}</translation>
    </message>
    <message>
      <source>Released</source>
      <translation>Liberada</translation>
    </message>
    <message>
      <source>Released after inspection</source>
      <translation>Liberada após inspeção</translation>
    </message>
    <message>
      <source>Released against a sure reading</source>
      <translation>Liberada contra uma leitura segura</translation>
    </message>
    <message>
      <source>Released against a sure reading, by {user}</source>
      <translation>Liberada contra leitura segura, por {user}</translation>
    </message>
    <message>
      <source>Released earlier with this ID</source>
      <translation>Liberada antes com este ID</translation>
    </message>
    <message>
      <source>Released: {count} pieces ({reason}).</source>
      <translation>Liberadas: {count} peças ({reason}).</translation>
    </message>
    <message>
      <source>Released: {piece} ({reason}).</source>
      <translation>Liberada: {piece} ({reason}).</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Remover</translation>
    </message>
    <message>
      <source>Remove the last</source>
      <translation>Remover o último</translation>
    </message>
    <message>
      <source>Remove them now</source>
      <translation>Remover agora</translation>
    </message>
    <message>
      <source>Removes old images of matched pieces for good. Their records and thumbnails stay, as do the images of cases, spot checks and labelled crops.</source>
      <translation>Remove de vez as imagens antigas de peças aprovadas. Ficam os registros e as miniaturas, e também as imagens de casos, amostragens e recortes rotulados.</translation>
    </message>
    <message>
      <source>Removing old images…</source>
      <translation>Removendo imagens antigas…</translation>
    </message>
    <message>
      <source>Rendered markings only.</source>
      <translation>Somente marcações simuladas.</translation>
    </message>
    <message>
      <source>Rendering and reading the demo's pieces: {done} of {total}. Cases: {cases}.</source>
      <translation>Gerando e lendo as peças da demonstração: {done} de {total}. Casos: {cases}.</translation>
    </message>
    <message>
      <source>Repeated image</source>
      <translation>Imagem repetida</translation>
    </message>
    <message>
      <source>Repeated image: is the camera frozen?</source>
      <translation>Imagem repetida: a câmera congelou?</translation>
    </message>
    <message>
      <source>Reset password…</source>
      <translation>Redefinir senha…</translation>
    </message>
    <message>
      <source>Reset the password of {name}</source>
      <translation>Redefinir a senha de {name}</translation>
    </message>
    <message>
      <source>Restore</source>
      <translation>Restaurar</translation>
    </message>
    <message>
      <source>Restoring puts a version in the draft. Save to use it again.</source>
      <translation>Restaurar põe a versão no rascunho. Salve para voltar a usá-la.</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Resultado</translation>
    </message>
    <message>
      <source>Result: 1 release, 2 hold</source>
      <translation>Resultado: 1 liberar, 2 reter</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Resultados</translation>
    </message>
    <message>
      <source>Results by class</source>
      <translation>Resultados por classe</translation>
    </message>
    <message>
      <source>Results on the held-out pieces</source>
      <translation>Resultados nas peças reservadas</translation>
    </message>
    <message>
      <source>Retention</source>
      <translation>Retenção</translation>
    </message>
    <message>
      <source>Retention: {why}.</source>
      <translation>Retenção: {why}.</translation>
    </message>
    <message>
      <source>Review</source>
      <translation>Revisão</translation>
    </message>
    <message>
      <source>Right edge</source>
      <translation>Borda direita</translation>
    </message>
    <message>
      <source>Roles</source>
      <translation>Funções</translation>
    </message>
    <message>
      <source>Roles of {name}</source>
      <translation>Funções de {name}</translation>
    </message>
    <message>
      <source>Roles of {name} changed to {roles}</source>
      <translation>Funções de {name} alteradas para {roles}</translation>
    </message>
    <message>
      <source>Roles…</source>
      <translation>Funções…</translation>
    </message>
    <message>
      <source>Roll back</source>
      <translation>Reverter</translation>
    </message>
    <message>
      <source>Roll back to model {number}</source>
      <translation>Reverter ao modelo {number}</translation>
    </message>
    <message>
      <source>Rolled back</source>
      <translation>Revertido</translation>
    </message>
    <message>
      <source>Rolled back to model {number}</source>
      <translation>Reverteu ao modelo {number}</translation>
    </message>
    <message>
      <source>Rolled back to the shipped model</source>
      <translation>Reverteu ao modelo de fábrica</translation>
    </message>
    <message>
      <source>Rough corner</source>
      <translation>Canto rugoso</translation>
    </message>
    <message>
      <source>Row may be another image's</source>
      <translation>A linha pode ser de outra imagem</translation>
    </message>
    <message>
      <source>Row of an earlier image</source>
      <translation>Linha de uma imagem anterior</translation>
    </message>
    <message>
      <source>Rows added above and below the counter.</source>
      <translation>Linhas acrescentadas acima e abaixo do contador.</translation>
    </message>
    <message>
      <source>Rows this far each way are compared to find the counter's top and bottom.</source>
      <translation>Linhas a esta distância para cada lado são comparadas para achar o alto e a base do contador.</translation>
    </message>
    <message>
      <source>Rule</source>
      <translation>Regra</translation>
    </message>
    <message>
      <source>Run for a shift, then learn</source>
      <translation>Operar por um turno e depois aprender</translation>
    </message>
    <message>
      <source>Run for a shift, then learn…</source>
      <translation>Operar por um turno e depois aprender…</translation>
    </message>
    <message>
      <source>Runs on</source>
      <translation>Roda em</translation>
    </message>
    <message>
      <source>SQLite has no ::, so write CAST(:{name} AS type)</source>
      <translation>o SQLite não tem ::, então escreva CAST(:{name} AS tipo)</translation>
    </message>
    <message>
      <source>SQLite on a network share can be damaged without notice; keep it on a local disk, or use PostgreSQL for several stations</source>
      <translation>o SQLite em uma pasta de rede pode ser danificado sem aviso; mantenha-o em um disco local, ou use PostgreSQL para várias estações</translation>
    </message>
    <message>
      <source>Same ID</source>
      <translation>Mesmo ID</translation>
    </message>
    <message>
      <source>Same as the system</source>
      <translation>Igual ao sistema</translation>
    </message>
    <message>
      <source>Same image as</source>
      <translation>Mesma imagem que</translation>
    </message>
    <message>
      <source>Sample image</source>
      <translation>Imagem de amostra</translation>
    </message>
    <message>
      <source>Sample images</source>
      <translation>Imagens de amostra</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>Salvar</translation>
    </message>
    <message>
      <source>Save as PDF</source>
      <translation>Salvar em PDF</translation>
    </message>
    <message>
      <source>Save as a new model</source>
      <translation>Salvar como novo modelo</translation>
    </message>
    <message>
      <source>Save report</source>
      <translation>Salvar relatório</translation>
    </message>
    <message>
      <source>Save the evidence sheet</source>
      <translation>Salvar a ficha de evidências</translation>
    </message>
    <message>
      <source>Save the hand-over</source>
      <translation>Salvar a passagem de turno</translation>
    </message>
    <message>
      <source>Save the profile</source>
      <translation>Salvar o perfil</translation>
    </message>
    <message>
      <source>Save the report</source>
      <translation>Salvar o relatório</translation>
    </message>
    <message>
      <source>Saved for every station.</source>
      <translation>Salvo para todas as estações.</translation>
    </message>
    <message>
      <source>Saved for every station. Running feeds use it at once.</source>
      <translation>Salvo para todas as estações. As capturas ativas já a usam.</translation>
    </message>
    <message>
      <source>Saved for every station. Sending starts with the next verdict.</source>
      <translation>Salvo para todas as estações. O envio começa no próximo veredito.</translation>
    </message>
    <message>
      <source>Saved {file}</source>
      <translation>Arquivo salvo: {file}</translation>
    </message>
    <message>
      <source>Saved {file}. Pieces: {count}. Chain head {head}</source>
      <translation>Arquivo salvo: {file}. Peças: {count}. Selo da cadeia: {head}</translation>
    </message>
    <message>
      <source>Saved {name} as version {version}. New pieces are read with it.</source>
      <translation>{name} salvo como versão {version}. As novas peças são lidas com ela.</translation>
    </message>
    <message>
      <source>Saving {file}</source>
      <translation>Salvando {file}</translation>
    </message>
    <message>
      <source>Saving…</source>
      <translation>Salvando…</translation>
    </message>
    <message>
      <source>Scan</source>
      <translation>Varredura</translation>
    </message>
    <message>
      <source>Scene</source>
      <translation>Cena</translation>
    </message>
    <message>
      <source>Scrapped</source>
      <translation>Sucateada</translation>
    </message>
    <message>
      <source>Search</source>
      <translation>Busca</translation>
    </message>
    <message>
      <source>Search by ID</source>
      <translation>Buscar por ID</translation>
    </message>
    <message>
      <source>Search only part of the image</source>
      <translation>Buscar só em parte da imagem</translation>
    </message>
    <message>
      <source>Seen</source>
      <translation>Vista em</translation>
    </message>
    <message>
      <source>Seen by the camera</source>
      <translation>Vista pela câmera</translation>
    </message>
    <message>
      <source>Segmentation</source>
      <translation>Segmentação</translation>
    </message>
    <message>
      <source>Segmentation or classification</source>
      <translation>Segmentação ou classificação</translation>
    </message>
    <message>
      <source>Segmented</source>
      <translation>Segmentada</translation>
    </message>
    <message>
      <source>Segmented attempts look this many pixels to the right of the laser line.</source>
      <translation>As tentativas segmentadas olham até este número de pixels à direita da linha laser.</translation>
    </message>
    <message>
      <source>Select a run downwards</source>
      <translation>Selecionar para baixo</translation>
    </message>
    <message>
      <source>Select a run upwards</source>
      <translation>Selecionar para cima</translation>
    </message>
    <message>
      <source>Select all</source>
      <translation>Marcar tudo</translation>
    </message>
    <message>
      <source>Select to the end</source>
      <translation>Selecionar até o fim</translation>
    </message>
    <message>
      <source>Send again now</source>
      <translation>Reenviar agora</translation>
    </message>
    <message>
      <source>Sending again…</source>
      <translation>Reenviando…</translation>
    </message>
    <message>
      <source>Sending is off</source>
      <translation>Envio desligado</translation>
    </message>
    <message>
      <source>Sending is off. Messages kept: {count}</source>
      <translation>Envio desligado. Mensagens guardadas: {count}</translation>
    </message>
    <message>
      <source>Set it aside</source>
      <translation>Pôr de lado</translation>
    </message>
    <message>
      <source>Setting up a line takes an engineer.</source>
      <translation>Configurar uma linha exige um engenheiro.</translation>
    </message>
    <message>
      <source>Setting {key} changed to {value}</source>
      <translation>Configuração {key} alterada para {value}</translation>
    </message>
    <message>
      <source>Setting {key} cleared</source>
      <translation>Configuração {key} apagada</translation>
    </message>
    <message>
      <source>Settings</source>
      <translation>Configurações</translation>
    </message>
    <message>
      <source>Settings pages</source>
      <translation>Páginas de configuração</translation>
    </message>
    <message>
      <source>Several pieces</source>
      <translation>Várias peças</translation>
    </message>
    <message>
      <source>Share of matches to check</source>
      <translation>Parcela das aprovadas a conferir</translation>
    </message>
    <message>
      <source>Shearing leaves two margins rough, which tells how the billet is turned.</source>
      <translation>O corte na tesoura deixa duas margens rugosas, o que indica o giro do tarugo.</translation>
    </message>
    <message>
      <source>Shift</source>
      <translation>Turno</translation>
    </message>
    <message>
      <source>Shift report: {shift}, {day}</source>
      <translation>Relatório do turno: {shift}, {day}</translation>
    </message>
    <message>
      <source>Shifts</source>
      <translation>Turnos</translation>
    </message>
    <message>
      <source>Shifts and checks</source>
      <translation>Turnos e amostragem</translation>
    </message>
    <message>
      <source>Shipped model activated for “{profile}”</source>
      <translation>Modelo de fábrica ativado em “{profile}”</translation>
    </message>
    <message>
      <source>Shipped model first used for “{profile}”, as model {model}</source>
      <translation>Primeiro uso do modelo de fábrica em “{profile}”, como modelo {model}</translation>
    </message>
    <message>
      <source>Shipped with Millmark</source>
      <translation>De fábrica</translation>
    </message>
    <message>
      <source>Shorter side</source>
      <translation>Lado menor</translation>
    </message>
    <message>
      <source>Should fall, then level off.</source>
      <translation>Deve cair e depois estabilizar.</translation>
    </message>
    <message>
      <source>Should rise. They are distorted on purpose, so it stays below the real rate.</source>
      <translation>Deve subir. Como são distorcidos de propósito, fica abaixo da taxa real.</translation>
    </message>
    <message>
      <source>Show</source>
      <translation>Mostrar</translation>
    </message>
    <message>
      <source>Show 7 days</source>
      <translation>Mostrar 7 dias</translation>
    </message>
    <message>
      <source>Show a day</source>
      <translation>Mostrar um dia</translation>
    </message>
    <message>
      <source>Show a month</source>
      <translation>Mostrar um mês</translation>
    </message>
    <message>
      <source>Show a shift</source>
      <translation>Mostrar um turno</translation>
    </message>
    <message>
      <source>Show a year</source>
      <translation>Mostrar um ano</translation>
    </message>
    <message>
      <source>Show its crops</source>
      <translation>Mostrar os recortes</translation>
    </message>
    <message>
      <source>Show the crops that it learned</source>
      <translation>Mostrar os recortes que aprendeu</translation>
    </message>
    <message>
      <source>Show the stages</source>
      <translation>Mostrar as etapas</translation>
    </message>
    <message>
      <source>Show those from before outcomes were kept: {count:,}</source>
      <translation>Mostrar as anteriores ao registro de destinos: {count:,}</translation>
    </message>
    <message>
      <source>Side of a block</source>
      <translation>Lado do bloco</translation>
    </message>
    <message>
      <source>Side of a face</source>
      <translation>Lado da face</translation>
    </message>
    <message>
      <source>Sign in</source>
      <translation>Entrar</translation>
    </message>
    <message>
      <source>Sign-in is off</source>
      <translation>O login está desligado</translation>
    </message>
    <message>
      <source>Sign-in is off, so work is recorded under the system user's name.</source>
      <translation>O login está desligado; o trabalho é registrado no nome do usuário do sistema.</translation>
    </message>
    <message>
      <source>Sign-in is on</source>
      <translation>O login está ligado</translation>
    </message>
    <message>
      <source>Sign-ins</source>
      <translation>Logins</translation>
    </message>
    <message>
      <source>Signal</source>
      <translation>Sinal</translation>
    </message>
    <message>
      <source>Single characters given the class of their label.</source>
      <translation>Caracteres lidos conforme o rótulo.</translation>
    </message>
    <message>
      <source>Six classifiers each learn from some pieces and are tried on the others. It takes a few minutes, and changes no model.</source>
      <translation>Seis classificadores aprendem com algumas peças e são testados nas outras. Leva alguns minutos e não altera nenhum modelo.</translation>
    </message>
    <message>
      <source>Skip</source>
      <translation>Pular</translation>
    </message>
    <message>
      <source>Smaller blots are dropped as dirt. In character heights.</source>
      <translation>Manchas menores são tratadas como sujeira. Em alturas de caractere.</translation>
    </message>
    <message>
      <source>Smallest blot</source>
      <translation>Menor mancha</translation>
    </message>
    <message>
      <source>Smallest character</source>
      <translation>Menor caractere</translation>
    </message>
    <message>
      <source>Smallest characters</source>
      <translation>Menores caracteres</translation>
    </message>
    <message>
      <source>Smoothing</source>
      <translation>Suavização</translation>
    </message>
    <message>
      <source>Some files or table rows were passed over.</source>
      <translation>Alguns arquivos ou linhas da tabela foram ignorados.</translation>
    </message>
    <message>
      <source>Someone else has checked that piece.</source>
      <translation>Outra pessoa já conferiu essa peça.</translation>
    </message>
    <message>
      <source>Someone who can write the database directly could cut off the chain's end, or rebuild all of it. Only a head kept elsewhere shows that: every report prints one at its foot.</source>
      <translation>Quem grava direto no banco de dados poderia cortar o fim da cadeia ou refazê-la inteira. Só um selo guardado em outro lugar revela isso: todo relatório traz um no rodapé (“Chain head”).</translation>
    </message>
    <message>
      <source>Something unexpected went wrong. The log has the details. {error}</source>
      <translation>Ocorreu um erro inesperado. Os detalhes estão no log. {error}</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>Origem</translation>
    </message>
    <message>
      <source>Spare rows</source>
      <translation>Linhas de folga</translation>
    </message>
    <message>
      <source>Split</source>
      <translation>Dividir</translation>
    </message>
    <message>
      <source>Spot check</source>
      <translation>Amostragem</translation>
    </message>
    <message>
      <source>Spot check: the marking could not be read</source>
      <translation>Amostragem: não foi possível ler a marcação</translation>
    </message>
    <message>
      <source>Spot check: {text} was typed, which agrees</source>
      <translation>Amostragem: digitou-se {text}, que confere</translation>
    </message>
    <message>
      <source>Spot check: {text} was typed, which differs</source>
      <translation>Amostragem: digitou-se {text}, que diverge</translation>
    </message>
    <message>
      <source>Spot check: {text} was typed, which differs, so it was asked again</source>
      <translation>Amostragem: digitou-se {text}, que diverge, e o ID foi pedido de novo</translation>
    </message>
    <message>
      <source>Spot checks</source>
      <translation>Amostragens</translation>
    </message>
    <message>
      <source>Spot checks are off. Turn them on in Settings.</source>
      <translation>Amostragem desligada. Ligue-a em Configurações.</translation>
    </message>
    <message>
      <source>Spot checks are offered again in half an hour.</source>
      <translation>As amostragens serão oferecidas de novo em meia hora.</translation>
    </message>
    <message>
      <source>Stages</source>
      <translation>Etapas</translation>
    </message>
    <message>
      <source>Stalled</source>
      <translation>Travada</translation>
    </message>
    <message>
      <source>Stamped billet end</source>
      <translation>Topo de tarugo estampado</translation>
    </message>
    <message>
      <source>Start</source>
      <translation>Iniciar</translation>
    </message>
    <message>
      <source>Start again</source>
      <translation>Recomeçar</translation>
    </message>
    <message>
      <source>Start of shift {number}</source>
      <translation>Início do turno {number}</translation>
    </message>
    <message>
      <source>Start the line</source>
      <translation>Iniciar a linha</translation>
    </message>
    <message>
      <source>Start watching</source>
      <translation>Iniciar captura</translation>
    </message>
    <message>
      <source>Started from model {parent}. Pieces: {pieces}, and {held_out} more held out.</source>
      <translation>Partiu do modelo {parent}. Peças: {pieces}, e mais {held_out} em reserva.</translation>
    </message>
    <message>
      <source>Started from model {parent}. Pieces: {pieces}, cross-validated in {folds} parts.</source>
      <translation>Partiu do modelo {parent}. Peças: {pieces}, com validação cruzada em {folds} partes.</translation>
    </message>
    <message>
      <source>Starting…</source>
      <translation>Iniciando…</translation>
    </message>
    <message>
      <source>Starts</source>
      <translation>Início</translation>
    </message>
    <message>
      <source>State</source>
      <translation>Estado</translation>
    </message>
    <message>
      <source>Step</source>
      <translation>Passo</translation>
    </message>
    <message>
      <source>Step 1 of 3: choosing a profile…</source>
      <translation>Passo 1 de 3: escolhendo um perfil…</translation>
    </message>
    <message>
      <source>Step 2 of 3: teaching it your lettering…</source>
      <translation>Passo 2 de 3: ensinando a sua escrita…</translation>
    </message>
    <message>
      <source>Step 3 of 3: trying it on your pictures…</source>
      <translation>Passo 3 de 3: testando nas suas imagens…</translation>
    </message>
    <message>
      <source>Still held</source>
      <translation>Ainda retidas</translation>
    </message>
    <message>
      <source>Still to be checked: {open:,}. Illegible: {illegible:,}. If none differs, 300 checks bring the bound to 1%, and 3,000 to 0.1%.</source>
      <translation>Ainda por conferir: {open:,}. Ilegíveis: {illegible:,}. Se nenhuma divergir, 300 conferências levam o limite a 1%, e 3.000 a 0,1%.</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>Parar</translation>
    </message>
    <message>
      <source>Stop the line and quit</source>
      <translation>Parar a linha e sair</translation>
    </message>
    <message>
      <source>Stopped</source>
      <translation>Parada</translation>
    </message>
    <message>
      <source>Stopped before the end, so nothing is proved.</source>
      <translation>Interrompido antes do fim; nada foi comprovado.</translation>
    </message>
    <message>
      <source>Stopped.</source>
      <translation>Interrompido.</translation>
    </message>
    <message>
      <source>Stopped. No backup was written.</source>
      <translation>Interrompido. Nenhum backup foi gravado.</translation>
    </message>
    <message>
      <source>Stopped. Nothing was exported.</source>
      <translation>Interrompido. Nada foi exportado.</translation>
    </message>
    <message>
      <source>Stopping the line</source>
      <translation>Parando a linha</translation>
    </message>
    <message>
      <source>Straight lines, painted, sprayed or engraved, anywhere in the image.</source>
      <translation>Linhas retas, pintadas, pulverizadas ou gravadas, em qualquer ponto da imagem.</translation>
    </message>
    <message>
      <source>Stretches the contrast of each part of the picture.</source>
      <translation>Amplia o contraste de cada parte da imagem.</translation>
    </message>
    <message>
      <source>Subfolder unreadable</source>
      <translation>Subpasta ilegível</translation>
    </message>
    <message>
      <source>Sure</source>
      <translation>Seguro</translation>
    </message>
    <message>
      <source>Sure but wrong</source>
      <translation>Seguro e errado</translation>
    </message>
    <message>
      <source>Sure means a confidence of {level} or more. To read with one of these, choose it in a segmented attempt of the profile, under Settings, and train.</source>
      <translation>Seguro é ter confiança de {level} ou mais. Para ler com um deles, escolha-o numa tentativa segmentada do perfil, em Configurações, e treine.</translation>
    </message>
    <message>
      <source>Sure of a text that differs from the label.</source>
      <translation>Certeza de um texto que difere do rótulo.</translation>
    </message>
    <message>
      <source>Suspected</source>
      <translation>Suspeitos</translation>
    </message>
    <message>
      <source>Suspected mix-ups</source>
      <translation>Suspeitas de troca de peças</translation>
    </message>
    <message>
      <source>Suspected mix-ups, which taught nothing: {count}.</source>
      <translation>Suspeitas de troca de peças, que nada ensinaram: {count}.</translation>
    </message>
    <message>
      <source>Suspected wrong labels, likeliest first</source>
      <translation>Rótulos suspeitos, os mais prováveis primeiro</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tabela</translation>
    </message>
    <message>
      <source>Table of expected IDs</source>
      <translation>Tabela de IDs esperados</translation>
    </message>
    <message>
      <source>Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)</source>
      <translation>Tabelas (*.csv *.tsv *.txt *.xlsx);;Todos os arquivos (*)</translation>
    </message>
    <message>
      <source>Tables (*.csv *.tsv *.xlsx)</source>
      <translation>Tabelas (*.csv *.tsv *.xlsx)</translation>
    </message>
    <message>
      <source>Table…</source>
      <translation>Tabela…</translation>
    </message>
    <message>
      <source>Take IDs from tracking only, never from file names</source>
      <translation>Usar só os IDs do rastreamento, nunca os dos nomes de arquivo</translation>
    </message>
    <message>
      <source>Take a picture</source>
      <translation>Tirar uma foto</translation>
    </message>
    <message>
      <source>Take it back</source>
      <translation>Reverter</translation>
    </message>
    <message>
      <source>Take over</source>
      <translation>Assumir</translation>
    </message>
    <message>
      <source>Take the outcome back</source>
      <translation>Anular o destino</translation>
    </message>
    <message>
      <source>Taken back. Crops: {count} of {total:,}.</source>
      <translation>Revertida. Recortes: {count} de {total:,}.</translation>
    </message>
    <message>
      <source>Taken for the camera's text</source>
      <translation>Tomado por texto da câmera</translation>
    </message>
    <message>
      <source>Teach it</source>
      <translation>Ensinar</translation>
    </message>
    <message>
      <source>Teaching and trying the new line…</source>
      <translation>Ensinando e testando a nova linha…</translation>
    </message>
    <message>
      <source>Teaching {new}</source>
      <translation>Ensinando {new}</translation>
    </message>
    <message>
      <source>Teaching “{profile}”…</source>
      <translation>Ensinando “{profile}”…</translation>
    </message>
    <message>
      <source>Tell an engineer: teaching it takes a minute.</source>
      <translation>Avise um engenheiro: ensinar leva um minuto.</translation>
    </message>
    <message>
      <source>Telling the &amp;plant</source>
      <translation>Envio à &amp;usina</translation>
    </message>
    <message>
      <source>Temporary password</source>
      <translation>Senha temporária</translation>
    </message>
    <message>
      <source>Temporary: the user replaces it when signing in</source>
      <translation>Temporária: o usuário a troca ao entrar</translation>
    </message>
    <message>
      <source>Test it, and the newest picture is read here.</source>
      <translation>Faça o teste, e a imagem mais recente é lida aqui.</translation>
    </message>
    <message>
      <source>Test on a picture</source>
      <translation>Testar com uma imagem</translation>
    </message>
    <message>
      <source>Test set</source>
      <translation>Conjunto de teste</translation>
    </message>
    <message>
      <source>Test: {matched:,} of {pieces:,} pass, {false:,} false</source>
      <translation>Teste: {matched:,} de {pieces:,} passam, {false:,} falsas</translation>
    </message>
    <message>
      <source>Test: {right:,} of {total:,} crops</source>
      <translation>Teste: {right:,} de {total:,} recortes</translation>
    </message>
    <message>
      <source>Testing…</source>
      <translation>Testando…</translation>
    </message>
    <message>
      <source>Text above bore</source>
      <translation>Texto acima do olho</translation>
    </message>
    <message>
      <source>Text along a circle</source>
      <translation>Texto em círculo</translation>
    </message>
    <message>
      <source>Text along a circle, with no laser marker</source>
      <translation>Texto em círculo, sem marcador laser</translation>
    </message>
    <message>
      <source>Text read</source>
      <translation>Texto lido</translation>
    </message>
    <message>
      <source>That is enough to go on to the next step. More IDs teach a little more.</source>
      <translation>Isso basta para ir à próxima etapa. Mais IDs ensinam um pouco mais.</translation>
    </message>
    <message>
      <source>That is few, so the figures are a rough guide.</source>
      <translation>São poucas, então os números são aproximados.</translation>
    </message>
    <message>
      <source>That is few: train again when more have come.</source>
      <translation>São poucas: treine de novo quando houver mais.</translation>
    </message>
    <message>
      <source>That is not a chain head. Type its number, a colon and at least 16 characters, as the report prints them.</source>
      <translation>Isso não é um selo da cadeia. Digite o número, dois-pontos e ao menos 16 caracteres, como no relatório.</translation>
    </message>
    <message>
      <source>That is: {parts}.</source>
      <translation>Ou seja: {parts}.</translation>
    </message>
    <message>
      <source>That recipe sums up several runs.</source>
      <translation>Essa receita resume vários treinos.</translation>
    </message>
    <message>
      <source>That relabelled or discarded {count:,} crops, more than the screen shows.</source>
      <translation>Isso rotulou de novo ou descartou {count:,} recortes, mais do que a tela mostra.</translation>
    </message>
    <message>
      <source>That version</source>
      <translation>Essa versão</translation>
    </message>
    <message>
      <source>That was the last picture.</source>
      <translation>Essa foi a última imagem.</translation>
    </message>
    <message>
      <source>The CNN by itself must be this sure of the text. 0 lets the other lead.</source>
      <translation>A CNN sozinha precisa ter esta certeza do texto. Com 0, o outro leitor pode decidir.</translation>
    </message>
    <message>
      <source>The ID on the piece</source>
      <translation>O ID na peça</translation>
    </message>
    <message>
      <source>The ID on the piece, or a note</source>
      <translation>O ID na peça, ou uma nota</translation>
    </message>
    <message>
      <source>The ID that you see</source>
      <translation>O ID que você vê</translation>
    </message>
    <message>
      <source>The IDs that you gave</source>
      <translation>Os IDs que você informou</translation>
    </message>
    <message>
      <source>The PLC was told to hold it, for trigger {number}</source>
      <translation>O CLP recebeu a ordem de retê-la, no disparo {number}</translation>
    </message>
    <message>
      <source>The PLC was told to release it, for trigger {number}</source>
      <translation>O CLP recebeu a ordem de liberá-la, no disparo {number}</translation>
    </message>
    <message>
      <source>The box is on another piece, which has passed as {id}.</source>
      <translation>A caixa está sobre outra peça, já aprovada como {id}.</translation>
    </message>
    <message>
      <source>The boxes were saved.</source>
      <translation>As caixas foram salvas.</translation>
    </message>
    <message>
      <source>The camera may print text</source>
      <translation>A câmera pode imprimir texto</translation>
    </message>
    <message>
      <source>The camera uses its file names again</source>
      <translation>A câmera reutiliza os nomes de arquivo</translation>
    </message>
    <message>
      <source>The comparison was cancelled.</source>
      <translation>A comparação foi cancelada.</translation>
    </message>
    <message>
      <source>The connection to the database is back.</source>
      <translation>A conexão com o banco de dados voltou.</translation>
    </message>
    <message>
      <source>The count of red pixels is averaged over this many rows each way.</source>
      <translation>A contagem de pixels vermelhos é a média deste número de linhas para cada lado.</translation>
    </message>
    <message>
      <source>The counter is at least this many pixels high.</source>
      <translation>O contador tem ao menos esta altura, em pixels.</translation>
    </message>
    <message>
      <source>The counter of a gas meter</source>
      <translation>Contador de um medidor de gás</translation>
    </message>
    <message>
      <source>The crop in its image</source>
      <translation>O recorte na imagem</translation>
    </message>
    <message>
      <source>The daily backup or retention failed, and will be tried again: {cause}</source>
      <translation>O backup diário ou a retenção falhou, e haverá nova tentativa: {cause}</translation>
    </message>
    <message>
      <source>The day's orders</source>
      <translation>Ordens do dia</translation>
    </message>
    <message>
      <source>The demo is completed when you next open it.</source>
      <translation>A demonstração será completada na próxima abertura.</translation>
    </message>
    <message>
      <source>The demo never sends anything.</source>
      <translation>A demonstração nunca envia nada.</translation>
    </message>
    <message>
      <source>The draft</source>
      <translation>O rascunho</translation>
    </message>
    <message>
      <source>The draft has the same settings</source>
      <translation>O rascunho tem os mesmos valores</translation>
    </message>
    <message>
      <source>The ends of billets: a close-up of one, or a frame with several.</source>
      <translation>Topos de tarugos: um de perto, ou vários no mesmo quadro.</translation>
    </message>
    <message>
      <source>The figures cannot be shown</source>
      <translation>Não é possível mostrar os indicadores</translation>
    </message>
    <message>
      <source>The file could not be used.</source>
      <translation>Não foi possível usar o arquivo.</translation>
    </message>
    <message>
      <source>The first decision stays in the history, and its crops are withdrawn. The plant's endpoint is told, but the PLC is not: a piece that has gone on must be fetched.</source>
      <translation>A primeira decisão fica no histórico, e seus recortes são retirados. O sistema da usina é avisado, mas o CLP não: uma peça que já seguiu precisa ser buscada.</translation>
    </message>
    <message>
      <source>The first {most} of {count:,}. Audit exports them all.</source>
      <translation>As primeiras {most} de {count:,}. A Auditoria exporta todas.</translation>
    </message>
    <message>
      <source>The frame</source>
      <translation>O quadro</translation>
    </message>
    <message>
      <source>The full path of a CSV or XLSX file with the columns order and side (mm). Without one, nothing is checked.</source>
      <translation>O caminho completo de um arquivo CSV ou XLSX com as colunas order e side (mm). Sem ele, nada é verificado.</translation>
    </message>
    <message>
      <source>The history could not be verified.</source>
      <translation>Não foi possível verificar o histórico.</translation>
    </message>
    <message>
      <source>The history does NOT verify: {fault}.</source>
      <translation>O histórico NÃO confere: {fault}.</translation>
    </message>
    <message>
      <source>The history verifies: no record or picture has been altered.</source>
      <translation>O histórico confere: nenhum registro ou imagem foi alterado.</translation>
    </message>
    <message>
      <source>The history was altered. First fault: {fault}</source>
      <translation>O histórico foi alterado. Primeira falha: {fault}</translation>
    </message>
    <message>
      <source>The idle lock is saved.</source>
      <translation>O bloqueio por inatividade foi salvo.</translation>
    </message>
    <message>
      <source>The image</source>
      <translation>A imagem</translation>
    </message>
    <message>
      <source>The image is missing from the database, or damaged.</source>
      <translation>A imagem não está no banco de dados, ou está danificada.</translation>
    </message>
    <message>
      <source>The image is no longer kept: retention removed it {time}.</source>
      <translation>A imagem não é mais guardada: a regra de retenção a removeu em {time}.</translation>
    </message>
    <message>
      <source>The image, with the searched area outlined</source>
      <translation>A imagem, com a área de busca contornada</translation>
    </message>
    <message>
      <source>The language changes when Millmark is next started.</source>
      <translation>O idioma muda na próxima vez que o Millmark for aberto.</translation>
    </message>
    <message>
      <source>The last {most} of {count:,}.</source>
      <translation>Os últimos {most} de {count:,}.</translation>
    </message>
    <message>
      <source>The lengths below are in pixels of a photograph with this shorter side, and scale with it.</source>
      <translation>As medidas abaixo são em pixels de uma foto com este lado menor e acompanham sua escala.</translation>
    </message>
    <message>
      <source>The line reader and the CNN both read what the scan doubts, and are weighed together. It is slower, so put it last.</source>
      <translation>O leitor de linhas e a CNN leem aquilo de que a varredura duvida, e são ponderados juntos. É mais lento, então deixe-o por último.</translation>
    </message>
    <message>
      <source>The line reader by itself must be this sure of it. 0 lets the CNN lead.</source>
      <translation>O leitor de linhas sozinho precisa ter esta certeza do texto. Com 0, a CNN pode decidir.</translation>
    </message>
    <message>
      <source>The line starts untaught</source>
      <translation>A linha começa sem treino</translation>
    </message>
    <message>
      <source>The line starts untaught, and learns later from the IDs that tracking gives. Type a few real IDs, with commas between them, to show their format.</source>
      <translation>A linha começa sem treino e aprende depois com os IDs do rastreamento. Digite alguns IDs reais, separados por vírgulas, para mostrar o formato.</translation>
    </message>
    <message>
      <source>The line “{profile}” is running.</source>
      <translation>A linha “{profile}” está operando.</translation>
    </message>
    <message>
      <source>The marking, straightened</source>
      <translation>A marcação, endireitada</translation>
    </message>
    <message>
      <source>The measured side may differ from the order's by this many millimetres.</source>
      <translation>O lado medido pode diferir da bitola da ordem até este valor, em milímetros.</translation>
    </message>
    <message>
      <source>The model in {file} is not used until someone activates it.</source>
      <translation>O modelo em {file} só é usado depois que alguém o ativar.</translation>
    </message>
    <message>
      <source>The model reads the grey picture, with no threshold. Best for touching or broken paint.</source>
      <translation>O modelo lê a imagem em cinza, sem limiar. Melhor para tinta emendada ou falhada.</translation>
    </message>
    <message>
      <source>The model's confidence</source>
      <translation>Confiança do modelo</translation>
    </message>
    <message>
      <source>The name or the password is wrong.</source>
      <translation>Nome ou senha incorretos.</translation>
    </message>
    <message>
      <source>The name that imports, the camera feed and commands use. Change it to make a new profile and leave this one as it is.</source>
      <translation>O nome usado nas importações, na captura e nos comandos. Mude-o para criar um novo perfil e deixar este como está.</translation>
    </message>
    <message>
      <source>The network that reads on the line, briefly trained</source>
      <translation>A rede que lê na linha, com treino breve</translation>
    </message>
    <message>
      <source>The oldest has waited since {time}.</source>
      <translation>A mais antiga aguarda desde {time}.</translation>
    </message>
    <message>
      <source>The oldest {count:,}.</source>
      <translation>As {count:,} mais antigas.</translation>
    </message>
    <message>
      <source>The order is this many characters at the start of the ID.</source>
      <translation>A ordem ocupa este número de caracteres no início do ID.</translation>
    </message>
    <message>
      <source>The other lengths are in pixels of a frame this high, and scale with the real frame.</source>
      <translation>As outras medidas são em pixels de um quadro desta altura e acompanham a escala do quadro real.</translation>
    </message>
    <message>
      <source>The picture is evened out in this many parts each way.</source>
      <translation>A imagem é uniformizada neste número de partes em cada direção.</translation>
    </message>
    <message>
      <source>The piece says more than the ID</source>
      <translation>A peça diz mais do que o ID</translation>
    </message>
    <message>
      <source>The piece was discarded.</source>
      <translation>A peça foi descartada.</translation>
    </message>
    <message>
      <source>The pieces also carry the ID as a barcode</source>
      <translation>As peças também trazem o ID em código de barras</translation>
    </message>
    <message>
      <source>The plant last accepted a message at {time}.</source>
      <translation>Última mensagem aceita pela usina: {time}.</translation>
    </message>
    <message>
      <source>The plant's CA certificate</source>
      <translation>O certificado da CA da usina</translation>
    </message>
    <message>
      <source>The profile “{best}” did best. Also tried: {others}.</source>
      <translation>O perfil “{best}” foi o melhor. Também testados: {others}.</translation>
    </message>
    <message>
      <source>The profile “{profile}” has no crops yet</source>
      <translation>O perfil “{profile}” ainda não tem recortes</translation>
    </message>
    <message>
      <source>The read rate is the share of checked pieces that passed without a person. A mix-up is a piece that was held for carrying another ID. Time held runs from the camera to the release or the outcome.</source>
      <translation>A taxa de leitura é a parcela das peças conferidas que passou sem uma pessoa. Uma troca é uma peça retida por trazer outro ID. O tempo de retenção vai da câmera até a liberação ou o destino.</translation>
    </message>
    <message>
      <source>The readers contradict these labels. They teach nothing until you decide.</source>
      <translation>Os leitores contradizem estes rótulos. Eles não ensinam nada até você decidir.</translation>
    </message>
    <message>
      <source>The record as it is stored</source>
      <translation>O registro como está armazenado</translation>
    </message>
    <message>
      <source>The records and pictures in this sheet verify, as do their links in the chain. The rest of the history was not checked for this sheet: Verify does that.</source>
      <translation>Os registros e as imagens desta folha conferem, assim como seus elos na cadeia. O resto do histórico não foi verificado para esta folha: use Verificar.</translation>
    </message>
    <message>
      <source>The release for trigger {number} was turned into a hold</source>
      <translation>A liberação do disparo {number} foi trocada por retenção</translation>
    </message>
    <message>
      <source>The release goes to the PLC in a moment. Until then it can be undone.</source>
      <translation>A liberação vai para o CLP em instantes. Até lá, pode ser desfeita.</translation>
    </message>
    <message>
      <source>The release of {id} has gone to the PLC.</source>
      <translation>A liberação de {id} foi para o CLP.</translation>
    </message>
    <message>
      <source>The release that stored it recorded no pretrained weights.</source>
      <translation>A versão que o gravou não registrava os pesos pré-treinados.</translation>
    </message>
    <message>
      <source>The same again</source>
      <translation>Repita a senha</translation>
    </message>
    <message>
      <source>The searched area</source>
      <translation>A área de busca</translation>
    </message>
    <message>
      <source>The selected piece</source>
      <translation>A peça selecionada</translation>
    </message>
    <message>
      <source>The shipped model is at work. Crops gather as operators confirm OCR errors in Review.
After a shift with expected IDs, learn from tracking. You can also import labelled images in Labelling.</source>
      <translation>O modelo de fábrica está em uso. Os recortes se acumulam conforme os operadores confirmam erros de OCR na Revisão.
Após um turno com IDs esperados, aprenda com o rastreamento. Você também pode importar imagens rotuladas na Rotulagem.</translation>
    </message>
    <message>
      <source>The shipped model is at work. Full training takes a few minutes. For a new letter, quick training takes seconds.
You see how the new model compares before anything changes.</source>
      <translation>O modelo de fábrica está em uso. O treino completo leva alguns minutos. Para uma letra nova, o treino rápido leva segundos.
Você compara o novo modelo antes de qualquer mudança.</translation>
    </message>
    <message>
      <source>The shipped model that reads until you activate one of your own. Take the one whose marking looks most like yours.</source>
      <translation>O modelo de fábrica que lê até você ativar um seu. Escolha o de marcação mais parecida com a sua.</translation>
    </message>
    <message>
      <source>The state of the line is not known.</source>
      <translation>O estado da linha é desconhecido.</translation>
    </message>
    <message>
      <source>The stored image is not the one that was recorded.</source>
      <translation>A imagem guardada não é a que foi registrada.</translation>
    </message>
    <message>
      <source>The three most similar crops vote</source>
      <translation>Votam os três recortes mais parecidos</translation>
    </message>
    <message>
      <source>The two new passwords differ.</source>
      <translation>As duas novas senhas são diferentes.</translation>
    </message>
    <message>
      <source>The undecided are left out. If all are OCR errors: {share:.2%}</source>
      <translation>As pendentes ficam de fora. Se todas forem erros de OCR: {share:.2%}</translation>
    </message>
    <message>
      <source>The ways up that a marking can arrive. Each one more takes time.</source>
      <translation>As posições em que a marcação pode chegar. Cada uma a mais toma tempo.</translation>
    </message>
    <message>
      <source>The width of a piece's end, in character heights.</source>
      <translation>A largura do topo da peça, em alturas de caractere.</translation>
    </message>
    <message>
      <source>The window of segmented attempts begins this many pixels below the coil's top.</source>
      <translation>A janela das tentativas segmentadas começa este número de pixels abaixo do alto da bobina.</translation>
    </message>
    <message>
      <source>The window of segmented attempts ends this many pixels below the top of the bore.</source>
      <translation>A janela das tentativas segmentadas termina este número de pixels abaixo do alto do olho.</translation>
    </message>
    <message>
      <source>Theme</source>
      <translation>Tema</translation>
    </message>
    <message>
      <source>Then a file left half-written becomes a case.</source>
      <translation>Depois disso, o arquivo incompleto vira um caso.</translation>
    </message>
    <message>
      <source>Then a piece that has no expected ID becomes a case.</source>
      <translation>Depois disso, a peça sem ID esperado vira um caso.</translation>
    </message>
    <message>
      <source>There are crops of {classes}, which the active model has not learned.</source>
      <translation>Há recortes de {classes}, que o modelo ativo não aprendeu.</translation>
    </message>
    <message>
      <source>There are too few labelled crops. Confirm crops of two classes or more, from several pieces, in Labelling.</source>
      <translation>Há poucos recortes rotulados. Na Rotulagem, confirme recortes de duas ou mais classes, de várias peças.</translation>
    </message>
    <message>
      <source>There is no picture to go by. Hold the piece, or look at it and type its ID.</source>
      <translation>Não há imagem para conferir. Retenha a peça, ou olhe para ela e digite o ID.</translation>
    </message>
    <message>
      <source>There is no result. Go back and forth to try again.</source>
      <translation>Não há resultado. Volte e avance para tentar de novo.</translation>
    </message>
    <message>
      <source>There is nothing to redo.</source>
      <translation>Não há nada a refazer.</translation>
    </message>
    <message>
      <source>There is nothing to undo.</source>
      <translation>Não há nada a desfazer.</translation>
    </message>
    <message>
      <source>They are single crops, so false matches could not be tested.</source>
      <translation>São recortes avulsos; não foi possível testar falsas aprovações.</translation>
    </message>
    <message>
      <source>They are tried from the top until one is sure, so put the quickest first.</source>
      <translation>São feitas de cima para baixo até uma ter certeza; ponha a mais rápida primeiro.</translation>
    </message>
    <message>
      <source>They gather by themselves, from sure matches and from the OCR errors that operators confirm.
To start at once, import a folder of images with a labels.csv that has the columns file and id.</source>
      <translation>Eles se acumulam sozinhos, das aprovações seguras e dos erros de OCR que os operadores confirmam.
Para começar já, importe uma pasta de imagens com um labels.csv que tenha as colunas file e id.</translation>
    </message>
    <message>
      <source>This case is no longer waiting. Skip to the next.</source>
      <translation>Este caso não está mais pendente. Pule para o próximo.</translation>
    </message>
    <message>
      <source>This database is on a network share, where it can be damaged without notice. Keep it on a local disk, or use PostgreSQL for several stations.</source>
      <translation>Este banco de dados está numa pasta de rede, onde pode se corromper sem aviso. Mantenha-o em disco local ou use PostgreSQL para várias estações.</translation>
    </message>
    <message>
      <source>This fills as cases are decided in Review.</source>
      <translation>Preenchido conforme os casos são decididos na Revisão.</translation>
    </message>
    <message>
      <source>This import starts when the running one ends.</source>
      <translation>Esta importação começa quando a atual terminar.</translation>
    </message>
    <message>
      <source>This is a record. It does not move the PLC.</source>
      <translation>Isto é um registro. Não aciona o CLP.</translation>
    </message>
    <message>
      <source>This is before teaching, which usually raises it in a few seconds.</source>
      <translation>Isto é antes do aprendizado, que costuma elevar o valor em poucos segundos.</translation>
    </message>
    <message>
      <source>This is the demo: what the feed reads stays in the demo's database.</source>
      <translation>Esta é a demonstração: o que a captura ler fica no banco de dados dela.</translation>
    </message>
    <message>
      <source>This is the demo: what you import stays in the demo's database.</source>
      <translation>Esta é a demonstração: o que você importar fica no banco de dados dela.</translation>
    </message>
    <message>
      <source>This locator always reads with both of these, and weighs them together.</source>
      <translation>Este localizador sempre lê com as duas e pondera os resultados em conjunto.</translation>
    </message>
    <message>
      <source>This period has not ended yet.</source>
      <translation>Este período ainda não terminou.</translation>
    </message>
    <message>
      <source>This picture may be of an earlier piece. Look at the piece itself.</source>
      <translation>Esta imagem pode ser de uma peça anterior. Olhe a própria peça.</translation>
    </message>
    <message>
      <source>This piece</source>
      <translation>Esta peça</translation>
    </message>
    <message>
      <source>This piece is stopping the line</source>
      <translation>Esta peça está parando a linha</translation>
    </message>
    <message>
      <source>This piece was not found.</source>
      <translation>Esta peça não foi encontrada.</translation>
    </message>
    <message>
      <source>This profile has no query.</source>
      <translation>Este perfil não tem consulta.</translation>
    </message>
    <message>
      <source>This profile has not been trained yet</source>
      <translation>Este perfil ainda não foi treinado</translation>
    </message>
    <message>
      <source>This query is in use.</source>
      <translation>Esta consulta está em uso.</translation>
    </message>
    <message>
      <source>This record of {table} is missing: verify the history</source>
      <translation>Falta este registro de {table}: verifique o histórico</translation>
    </message>
    <message>
      <source>This takes the quality or administrator role.</source>
      <translation>Isto exige a função de qualidade ou de administrador.</translation>
    </message>
    <message>
      <source>This window</source>
      <translation>Esta janela</translation>
    </message>
    <message>
      <source>Those that look like another ID began unticked.</source>
      <translation>As que parecem outro ID vêm desmarcadas.</translation>
    </message>
    <message>
      <source>Thresholded</source>
      <translation>Binarizada</translation>
    </message>
    <message>
      <source>Thumbnail</source>
      <translation>Miniatura</translation>
    </message>
    <message>
      <source>Tick or untick</source>
      <translation>Marcar ou desmarcar</translation>
    </message>
    <message>
      <source>Ticked: {ticked:,} of {total:,}.</source>
      <translation>Marcadas: {ticked:,} de {total:,}.</translation>
    </message>
    <message>
      <source>Tiles</source>
      <translation>Divisões</translation>
    </message>
    <message>
      <source>Tilt</source>
      <translation>Inclinação</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>Hora</translation>
    </message>
    <message>
      <source>Time format</source>
      <translation>Formato da hora</translation>
    </message>
    <message>
      <source>Time per crop</source>
      <translation>Por recorte</translation>
    </message>
    <message>
      <source>Time to decision</source>
      <translation>Tempo até a decisão</translation>
    </message>
    <message>
      <source>Time to decision: median {time}</source>
      <translation>Tempo até a decisão: mediana {time}</translation>
    </message>
    <message>
      <source>Time to decision: {band}</source>
      <translation>Tempo até a decisão: {band}</translation>
    </message>
    <message>
      <source>Time to fit</source>
      <translation>Tempo de treino</translation>
    </message>
    <message>
      <source>Timeline</source>
      <translation>Linha do tempo</translation>
    </message>
    <message>
      <source>Timeline of piece {number}</source>
      <translation>Linha do tempo da peça {number}</translation>
    </message>
    <message>
      <source>To</source>
      <translation>Até</translation>
    </message>
    <message>
      <source>To activate it anyway, give your reason and press Enter. It is recorded.</source>
      <translation>Para ativá-lo mesmo assim, informe o motivo e tecle Enter. Fica registrado.</translation>
    </message>
    <message>
      <source>To confirm</source>
      <translation>A conf.</translation>
    </message>
    <message>
      <source>To read</source>
      <translation>A ler</translation>
    </message>
    <message>
      <source>Today</source>
      <translation>Hoje</translation>
    </message>
    <message>
      <source>Token</source>
      <translation>Token</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>Tolerância</translation>
    </message>
    <message>
      <source>Too many failed attempts. Try again in {count:,} s.</source>
      <translation>Muitas tentativas erradas. Tente de novo em {count:,} s.</translation>
    </message>
    <message>
      <source>Too much text</source>
      <translation>Texto demais</translation>
    </message>
    <message>
      <source>Took a change back</source>
      <translation>Reverteu uma alteração</translation>
    </message>
    <message>
      <source>Top edge</source>
      <translation>Borda superior</translation>
    </message>
    <message>
      <source>Top left</source>
      <translation>Superior esquerdo</translation>
    </message>
    <message>
      <source>Top right</source>
      <translation>Superior direito</translation>
    </message>
    <message>
      <source>Top-hat</source>
      <translation>Top-hat</translation>
    </message>
    <message>
      <source>Tracking</source>
      <translation>Rastreamento</translation>
    </message>
    <message>
      <source>Tracking corrected</source>
      <translation>Rastreamento corrigido</translation>
    </message>
    <message>
      <source>Tracking does not answer</source>
      <translation>O rastreamento não responde</translation>
    </message>
    <message>
      <source>Tracking expected</source>
      <translation>O rastreamento esperava</translation>
    </message>
    <message>
      <source>Tracking expected {id}.</source>
      <translation>O rastreamento esperava {id}.</translation>
    </message>
    <message>
      <source>Tracking fails</source>
      <translation>Falha no rastreamento</translation>
    </message>
    <message>
      <source>Tracking has given no ID for it, so it cannot be released. Hold it, or choose “Not an ID” if it is other text.</source>
      <translation>O rastreamento não deu um ID para ela, por isso não pode ser liberada. Retenha-a, ou escolha “Não é um ID” se for outro texto.</translation>
    </message>
    <message>
      <source>Tracking query…</source>
      <translation>Consulta de rastreamento…</translation>
    </message>
    <message>
      <source>Tracking: failing</source>
      <translation>Rastreamento: com falha</translation>
    </message>
    <message>
      <source>Tracking: gave no ID</source>
      <translation>Rastreamento: não deu ID</translation>
    </message>
    <message>
      <source>Tracking: no fault</source>
      <translation>Rastreamento: sem falha</translation>
    </message>
    <message>
      <source>Train</source>
      <translation>Treinar</translation>
    </message>
    <message>
      <source>Train and activate</source>
      <translation>Treinar e ativar</translation>
    </message>
    <message>
      <source>Train fully</source>
      <translation>Treino completo</translation>
    </message>
    <message>
      <source>Train quickly</source>
      <translation>Treino rápido</translation>
    </message>
    <message>
      <source>Training</source>
      <translation>Treino</translation>
    </message>
    <message>
      <source>Training is not installed on this computer. Run the installer again with Training ticked, or train on a computer that has it and import the profile here. A quick retrain needs neither.</source>
      <translation>O treinamento não está instalado neste computador. Execute o instalador de novo com Training marcado, ou treine em um computador que o tenha e importe o perfil aqui. Um retreinamento rápido dispensa isso.</translation>
    </message>
    <message>
      <source>Training was cancelled. The active model is unchanged.</source>
      <translation>O treino foi cancelado. O modelo ativo não mudou.</translation>
    </message>
    <message>
      <source>Training would help now</source>
      <translation>Treinar ajudaria agora</translation>
    </message>
    <message>
      <source>Training would not help now</source>
      <translation>Treinar não ajudaria agora</translation>
    </message>
    <message>
      <source>Training “{profile}”  ·  {status}</source>
      <translation>Treinando “{profile}”  ·  {status}</translation>
    </message>
    <message>
      <source>Trial report…</source>
      <translation>Relatório do teste…</translation>
    </message>
    <message>
      <source>Trial run: send nothing of this profile to the plant</source>
      <translation>Operação de teste: não enviar nada deste perfil à usina</translation>
    </message>
    <message>
      <source>Trial run: {profile}</source>
      <translation>Operação de teste: {profile}</translation>
    </message>
    <message>
      <source>Tried on {name}. Decided cases: {cases:,}. Matches: {matches:,}.</source>
      <translation>Testado em {name}. Casos decididos: {cases:,}. Aprovadas: {matches:,}.</translation>
    </message>
    <message>
      <source>Trigger</source>
      <translation>Disparo</translation>
    </message>
    <message>
      <source>Trigger answered</source>
      <translation>Disparo respondido</translation>
    </message>
    <message>
      <source>Try</source>
      <translation>Testar</translation>
    </message>
    <message>
      <source>Try fewer characters of the ID, such as its last digits, or clear the filters.</source>
      <translation>Tente menos caracteres do ID, como os últimos dígitos, ou limpe os filtros.</translation>
    </message>
    <message>
      <source>Try it on</source>
      <translation>Testar com</translation>
    </message>
    <message>
      <source>Try or adjust the profile</source>
      <translation>Testar ou ajustar o perfil</translation>
    </message>
    <message>
      <source>Try the demo</source>
      <translation>Ver a demonstração</translation>
    </message>
    <message>
      <source>Try them all with the model that is active now</source>
      <translation>Tentar todas com o modelo ativo agora</translation>
    </message>
    <message>
      <source>Trying {classifier}, fold {fold} of {folds}. You can go on working.</source>
      <translation>Testando {classifier}, partição {fold} de {folds}. Pode continuar trabalhando.</translation>
    </message>
    <message>
      <source>Turn</source>
      <translation>Girar</translation>
    </message>
    <message>
      <source>Turn off</source>
      <translation>Desligar</translation>
    </message>
    <message>
      <source>Turn sign-in off</source>
      <translation>Desligar o login</translation>
    </message>
    <message>
      <source>Turn sign-in on</source>
      <translation>Ligar o login</translation>
    </message>
    <message>
      <source>Turned off for every station. Save turns it on again.</source>
      <translation>Desligado em todas as estações. Salvar religa.</translation>
    </message>
    <message>
      <source>Turns</source>
      <translation>Giros</translation>
    </message>
    <message>
      <source>Type IDs for “{profile}”</source>
      <translation>Digitar IDs para “{profile}”</translation>
    </message>
    <message>
      <source>Type IDs…</source>
      <translation>Digitar IDs…</translation>
    </message>
    <message>
      <source>Type a digit or letter to label the selection. Shift selects a range.</source>
      <translation>Um dígito ou letra rotula a seleção. Shift marca vários.</translation>
    </message>
    <message>
      <source>Type a few real IDs with commas between them, and the format follows. Put a space where the marking has a gap or a new line. Include the longest and the shortest.</source>
      <translation>Digite alguns IDs reais, separados por vírgula, e o formato é deduzido. Ponha um espaço onde a marcação tem intervalo ou nova linha. Inclua o mais longo e o mais curto.</translation>
    </message>
    <message>
      <source>Type or scan the ID that you see on the piece, or hold it.</source>
      <translation>Digite ou escaneie o ID que você vê na peça, ou retenha-a.</translation>
    </message>
    <message>
      <source>Type or scan the ID, or a note</source>
      <translation>Digite ou escaneie ID ou nota</translation>
    </message>
    <message>
      <source>Type the ID that you see.</source>
      <translation>Digite o ID que você vê.</translation>
    </message>
    <message>
      <source>Type the ID, or say that there is no piece.</source>
      <translation>Digite o ID, ou diga que não há peça.</translation>
    </message>
    <message>
      <source>Typing {label} now labels a crop.</source>
      <translation>Agora, digitar {label} rotula um recorte.</translation>
    </message>
    <message>
      <source>Unconfirmed</source>
      <translation>A confirmar</translation>
    </message>
    <message>
      <source>Unconfirmed match</source>
      <translation>Aprovação não confirmada</translation>
    </message>
    <message>
      <source>Unconfirmed, least sure first</source>
      <translation>A confirmar, os mais incertos primeiro</translation>
    </message>
    <message>
      <source>Undecided</source>
      <translation>Pendentes</translation>
    </message>
    <message>
      <source>Undecided and disputed cases, and pieces with no expected ID, are left out.</source>
      <translation>Casos pendentes e contestados, e peças sem ID esperado, ficam de fora.</translation>
    </message>
    <message>
      <source>Undecided: {count:,}</source>
      <translation>Pendentes: {count:,}</translation>
    </message>
    <message>
      <source>Under {under}</source>
      <translation>Menos de {under}</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Desfazer</translation>
    </message>
    <message>
      <source>Undone. Crops: {count}.</source>
      <translation>Desfeito. Recortes: {count}.</translation>
    </message>
    <message>
      <source>Undone: the case is waiting again.</source>
      <translation>Desfeito: o caso voltou à fila.</translation>
    </message>
    <message>
      <source>Undone: {count} cases are waiting again.</source>
      <translation>Desfeito: {count} casos voltaram à fila.</translation>
    </message>
    <message>
      <source>Unexpected piece</source>
      <translation>Peça inesperada</translation>
    </message>
    <message>
      <source>Unknown</source>
      <translation>Desconhecido</translation>
    </message>
    <message>
      <source>Unlabelled pictures for “{profile}”</source>
      <translation>Imagens sem rótulo para “{profile}”</translation>
    </message>
    <message>
      <source>Unpin</source>
      <translation>Desafixar</translation>
    </message>
    <message>
      <source>Unreadable</source>
      <translation>Ilegível</translation>
    </message>
    <message>
      <source>Unsure between two characters</source>
      <translation>Dúvida entre dois caracteres</translation>
    </message>
    <message>
      <source>Until it has learned, more pieces go to review. After {count} pieces with expected IDs, or after a shift, a notice offers to learn from them. You then compare the new model and activate it.</source>
      <translation>Até aprender, mais peças vão para a revisão. Depois de {count} peças com ID esperado, ou de um turno, um aviso oferece aprender com elas. Então você compara o novo modelo e o ativa.</translation>
    </message>
    <message>
      <source>Unusable file</source>
      <translation>Arquivo inutilizável</translation>
    </message>
    <message>
      <source>Unusable file: {problem}</source>
      <translation>Arquivo inutilizável: {problem}</translation>
    </message>
    <message>
      <source>Upright</source>
      <translation>Em pé</translation>
    </message>
    <message>
      <source>Upside down</source>
      <translation>De cabeça para baixo</translation>
    </message>
    <message>
      <source>User {name} added, as {roles}</source>
      <translation>Usuário {name} incluído como {roles}</translation>
    </message>
    <message>
      <source>User {name} disabled</source>
      <translation>Usuário {name} desativado</translation>
    </message>
    <message>
      <source>User {name} enabled</source>
      <translation>Usuário {name} ativado</translation>
    </message>
    <message>
      <source>Users</source>
      <translation>Usuários</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Valor</translation>
    </message>
    <message>
      <source>Verdict</source>
      <translation>Veredito</translation>
    </message>
    <message>
      <source>Verdict: {verdict}, with model {model}</source>
      <translation>Veredito: {verdict}, com o modelo {model}</translation>
    </message>
    <message>
      <source>Verifies and exports the history</source>
      <translation>Verifica e exporta o histórico</translation>
    </message>
    <message>
      <source>Verify</source>
      <translation>Verificação</translation>
    </message>
    <message>
      <source>Verify now</source>
      <translation>Verificar agora</translation>
    </message>
    <message>
      <source>Verifying takes the quality or administrator role.</source>
      <translation>Verificar exige a função de qualidade ou de administrador.</translation>
    </message>
    <message>
      <source>Verifying the history…</source>
      <translation>Verificando o histórico…</translation>
    </message>
    <message>
      <source>Version</source>
      <translation>Versão</translation>
    </message>
    <message>
      <source>Version {version}, by {user}, {time}</source>
      <translation>Versão {version}, por {user}, {time}</translation>
    </message>
    <message>
      <source>Versions</source>
      <translation>Versões</translation>
    </message>
    <message>
      <source>Very thin strokes</source>
      <translation>Traços muito finos</translation>
    </message>
    <message>
      <source>Views of the draft</source>
      <translation>Vistas do rascunho</translation>
    </message>
    <message>
      <source>Wait for a file</source>
      <translation>Espera pelo arquivo</translation>
    </message>
    <message>
      <source>Wait for an ID</source>
      <translation>Espera pelo ID</translation>
    </message>
    <message>
      <source>Waiting</source>
      <translation>Pendente</translation>
    </message>
    <message>
      <source>Waiting cases</source>
      <translation>Casos pendentes</translation>
    </message>
    <message>
      <source>Waiting cases that another model read: {count:,}. Reading them again may clear some; their earlier verdicts stay in the history.</source>
      <translation>Casos pendentes lidos por outro modelo: {count:,}. Relê-los pode liberar alguns; os vereditos anteriores ficam no histórico.</translation>
    </message>
    <message>
      <source>Waiting for a decision</source>
      <translation>Aguardando decisão</translation>
    </message>
    <message>
      <source>Waiting: {count}</source>
      <translation>Pendentes: {count}</translation>
    </message>
    <message>
      <source>Waiting: {shown} of {count}</source>
      <translation>Pendentes: {shown} de {count}</translation>
    </message>
    <message>
      <source>Wall</source>
      <translation>Parede</translation>
    </message>
    <message>
      <source>Warning</source>
      <translation>Alerta</translation>
    </message>
    <message>
      <source>Warning acknowledged</source>
      <translation>Alerta reconhecido</translation>
    </message>
    <message>
      <source>Warning on “{profile}”: a spot check contradicts a match</source>
      <translation>Alerta em “{profile}”: uma amostragem contradiz uma aprovação</translation>
    </message>
    <message>
      <source>Warning on “{profile}”: confidence has fallen</source>
      <translation>Alerta em “{profile}”: a confiança caiu</translation>
    </message>
    <message>
      <source>Warning on “{profile}”: print contrast has fallen</source>
      <translation>Alerta em “{profile}”: o contraste da marcação caiu</translation>
    </message>
    <message>
      <source>Warning on “{profile}”: {count} of {among} pieces failed</source>
      <translation>Alerta em “{profile}”: {count} de {among} peças falharam</translation>
    </message>
    <message>
      <source>Warnings</source>
      <translation>Alertas</translation>
    </message>
    <message>
      <source>Watching</source>
      <translation>Monitorando</translation>
    </message>
    <message>
      <source>Weights</source>
      <translation>Pesos</translation>
    </message>
    <message>
      <source>Weights behind this model's verdicts</source>
      <translation>Pesos por trás dos vereditos deste modelo</translation>
    </message>
    <message>
      <source>Welcome to Millmark</source>
      <translation>Boas-vindas ao Millmark</translation>
    </message>
    <message>
      <source>What</source>
      <translation>O quê</translation>
    </message>
    <message>
      <source>What Review and the history call this attempt.</source>
      <translation>O nome desta tentativa na Revisão e no histórico.</translation>
    </message>
    <message>
      <source>What an ID looks like: [0-9] is a digit, [A-Z] a letter, {5} five of them and {2,5} two to five. A space is a gap or a new line. The narrower the format, the fewer mistakes.</source>
      <translation>Como é um ID: [0-9] é um dígito, [A-Z] uma letra, {5} cinco deles e {2,5} de dois a cinco. Um espaço é um intervalo ou uma nova linha. Quanto mais restrito o formato, menos erros.</translation>
    </message>
    <message>
      <source>What became of held pieces</source>
      <translation>Destino das peças retidas</translation>
    </message>
    <message>
      <source>What became of {id}?</source>
      <translation>O que foi feito de {id}?</translation>
    </message>
    <message>
      <source>What counts as the red of the decimals.</source>
      <translation>O que conta como o vermelho dos decimais.</translation>
    </message>
    <message>
      <source>What it means</source>
      <translation>O que significa</translation>
    </message>
    <message>
      <source>What lifts the paint off the steel before the threshold.</source>
      <translation>O que destaca a tinta do aço antes do limiar.</translation>
    </message>
    <message>
      <source>What names each character. Any but cnn reads only after a training.</source>
      <translation>O que identifica cada caractere. Exceto cnn, só lê depois de um treino.</translation>
    </message>
    <message>
      <source>What people found</source>
      <translation>O que as pessoas constataram</translation>
    </message>
    <message>
      <source>What the camera saw</source>
      <translation>O que a câmera viu</translation>
    </message>
    <message>
      <source>What the piece says</source>
      <translation>O que consta na peça</translation>
    </message>
    <message>
      <source>What was done (optional)</source>
      <translation>O que foi feito (opcional)</translation>
    </message>
    <message>
      <source>What was done, or what was found</source>
      <translation>O que foi feito, ou o que foi constatado</translation>
    </message>
    <message>
      <source>When</source>
      <translation>Quando</translation>
    </message>
    <message>
      <source>Where IDs stand</source>
      <translation>Onde ficam os IDs</translation>
    </message>
    <message>
      <source>Where a file's name holds the expected ID and the time. A table or a tracking query outranks it.</source>
      <translation>Onde o nome do arquivo traz o ID esperado e a hora. Uma tabela ou a consulta ao rastreamento tem prioridade.</translation>
    </message>
    <message>
      <source>Where lighting ends and detail begins, in cycles a pixel.</source>
      <translation>Onde termina a iluminação e começa o detalhe, em ciclos por pixel.</translation>
    </message>
    <message>
      <source>Where the characters' feet point. Text with its feet to the centre runs clockwise.</source>
      <translation>Para onde aponta a base dos caracteres. Com a base para o centro, o texto corre no sentido horário.</translation>
    </message>
    <message>
      <source>Where the rough corner is when the stamp is upright.</source>
      <translation>Onde fica o canto rugoso quando a estampa está em pé.</translation>
    </message>
    <message>
      <source>Where you typed no ID, a trusted reading counts as a pass.</source>
      <translation>Onde você não digitou um ID, uma leitura confiável conta como aprovação.</translation>
    </message>
    <message>
      <source>Whether an image can show more than one piece. If not, only the best marking is read.</source>
      <translation>Se uma imagem pode mostrar mais de uma peça. Se não, só a melhor marcação é lida.</translation>
    </message>
    <message>
      <source>Which classifier suits the crops of “{profile}”?</source>
      <translation>Qual classificador serve aos recortes de “{profile}”?</translation>
    </message>
    <message>
      <source>While sign-in is off there is nobody to sign out, so no window locks.</source>
      <translation>Com o login desligado não há sessão a encerrar, então nenhuma janela é bloqueada.</translation>
    </message>
    <message>
      <source>Who</source>
      <translation>Quem</translation>
    </message>
    <message>
      <source>Whole image</source>
      <translation>Imagem toda</translation>
    </message>
    <message>
      <source>Why Millmark rejected</source>
      <translation>Por que o Millmark rejeitou</translation>
    </message>
    <message>
      <source>Why it changes</source>
      <translation>Motivo da alteração</translation>
    </message>
    <message>
      <source>Why it is corrected</source>
      <translation>Motivo da correção</translation>
    </message>
    <message>
      <source>Why it would go to review</source>
      <translation>Por que iria para a revisão</translation>
    </message>
    <message>
      <source>Why people held</source>
      <translation>Por que as pessoas retiveram</translation>
    </message>
    <message>
      <source>Why this message will never be accepted</source>
      <translation>Por que esta mensagem nunca será aceita</translation>
    </message>
    <message>
      <source>Width</source>
      <translation>Largura</translation>
    </message>
    <message>
      <source>Width over height</source>
      <translation>Largura ÷ altura</translation>
    </message>
    <message>
      <source>Window below bore</source>
      <translation>Janela sob o olho</translation>
    </message>
    <message>
      <source>Window below rim</source>
      <translation>Janela sob a borda</translation>
    </message>
    <message>
      <source>Window preferences</source>
      <translation>Preferências da janela</translation>
    </message>
    <message>
      <source>Window width</source>
      <translation>Largura da janela</translation>
    </message>
    <message>
      <source>With the draft</source>
      <translation>Com o rascunho</translation>
    </message>
    <message>
      <source>Withdrawn with their source</source>
      <translation>Retirados com a sua origem</translation>
    </message>
    <message>
      <source>Without a PLC, a picture is taken when a marking comes into view. Expected IDs come from the PLC or the tracking query.</source>
      <translation>Sem CLP, uma foto é tirada quando uma marcação aparece. Os IDs esperados vêm do CLP ou da consulta de rastreamento.</translation>
    </message>
    <message>
      <source>Workspaces</source>
      <translation>Áreas de trabalho</translation>
    </message>
    <message>
      <source>Would pass under an ID that is one character off. Should be none.</source>
      <translation>Passariam com um caractere errado. Deve ser 0.</translation>
    </message>
    <message>
      <source>Written by</source>
      <translation>Escrito por</translation>
    </message>
    <message>
      <source>Wrong ID</source>
      <translation>ID errado</translation>
    </message>
    <message>
      <source>Wrong check digit</source>
      <translation>Dígito verificador errado</translation>
    </message>
    <message>
      <source>Wrong password for {name} on {computer}</source>
      <translation>Senha errada para {name} em {computer}</translation>
    </message>
    <message>
      <source>Wrong reading</source>
      <translation>Leitura errada</translation>
    </message>
    <message>
      <source>Wrong size for its order</source>
      <translation>Bitola errada para a ordem</translation>
    </message>
    <message>
      <source>Wrote {path}.</source>
      <translation>Arquivo gravado: {path}.</translation>
    </message>
    <message>
      <source>Year</source>
      <translation>Ano</translation>
    </message>
    <message>
      <source>Yes</source>
      <translation>Sim</translation>
    </message>
    <message>
      <source>Yesterday</source>
      <translation>Ontem</translation>
    </message>
    <message>
      <source>You can go on reviewing; keep the window open. The active model stays at work until you activate another.</source>
      <translation>Pode continuar revisando; mantenha a janela aberta. O modelo ativo segue em uso até você ativar outro.</translation>
    </message>
    <message>
      <source>You can roll back at any time.</source>
      <translation>Você pode reverter a qualquer momento.</translation>
    </message>
    <message>
      <source>You can try changes here. Saving them takes an engineer.</source>
      <translation>Você pode testar alterações aqui. Só um engenheiro pode salvá-las.</translation>
    </message>
    <message>
      <source>Your note for the next shift</source>
      <translation>Seu recado para o próximo turno</translation>
    </message>
    <message>
      <source>Your password is changed.</source>
      <translation>Sua senha foi alterada.</translation>
    </message>
    <message>
      <source>Your password is temporary. Choose one of your own.</source>
      <translation>Sua senha é temporária. Escolha uma nova.</translation>
    </message>
    <message>
      <source>Your role lets you look at cases, but not decide them.</source>
      <translation>Sua função permite ver os casos, mas não decidi-los.</translation>
    </message>
    <message>
      <source>Zoom in</source>
      <translation>Ampliar</translation>
    </message>
    <message>
      <source>Zoom in with the wheel, then drag a box round one character.</source>
      <translation>Amplie com a roda do mouse e trace uma caixa em volta de um caractere.</translation>
    </message>
    <message>
      <source>Zoom out</source>
      <translation>Reduzir</translation>
    </message>
    <message>
      <source>Zoom to the piece</source>
      <translation>Ampliar a peça</translation>
    </message>
    <message>
      <source>a Numbers file</source>
      <translation>um arquivo do Numbers</translation>
    </message>
    <message>
      <source>a PDF file</source>
      <translation>um arquivo PDF</translation>
    </message>
    <message>
      <source>a PDF lists at most {most:,} pieces, and these are {total:,}; choose a shorter period, or CSV or XLSX</source>
      <translation>há peças demais para um PDF ({total:,}; o limite é {most:,}); escolha um período menor, ou CSV ou XLSX</translation>
    </message>
    <message>
      <source>a SQLite database needs a file name</source>
      <translation>um banco de dados SQLite precisa de um nome de arquivo</translation>
    </message>
    <message>
      <source>a TIFF with {count} × {bits}-bit {format} samples and compression {compression}</source>
      <translation>um TIFF com {count} amostras de {bits} bits ({format}) e compressão {compression}</translation>
    </message>
    <message>
      <source>a Word document</source>
      <translation>um documento do Word</translation>
    </message>
    <message>
      <source>a ZIP archive</source>
      <translation>um arquivo ZIP</translation>
    </message>
    <message>
      <source>a binary workbook (.xlsb)</source>
      <translation>uma pasta de trabalho binária (.xlsb)</translation>
    </message>
    <message>
      <source>a box is empty</source>
      <translation>uma caixa está vazia</translation>
    </message>
    <message>
      <source>a bracket is not closed in the ID format {format!r}</source>
      <translation>um parêntese não foi fechado no formato de ID {format!r}</translation>
    </message>
    <message>
      <source>a character may be missing in a gap</source>
      <translation>pode faltar um caractere numa lacuna</translation>
    </message>
    <message>
      <source>a class is one digit, one letter from A to Z, or noise</source>
      <translation>uma classe é um dígito, uma letra de A a Z, ou ruído</translation>
    </message>
    <message>
      <source>a day needs from 1 to {most} shifts</source>
      <translation>um dia precisa de 1 a {most} turnos</translation>
    </message>
    <message>
      <source>a digit</source>
      <translation>um dígito</translation>
    </message>
    <message>
      <source>a digit or a letter but I and O</source>
      <translation>um dígito ou uma letra, exceto I e O</translation>
    </message>
    <message>
      <source>a dot</source>
      <translation>um ponto</translation>
    </message>
    <message>
      <source>a file in the format {name}</source>
      <translation>um arquivo no formato {name}</translation>
    </message>
    <message>
      <source>a frame of its stream was lost</source>
      <translation>um quadro da transmissão foi perdido</translation>
    </message>
    <message>
      <source>a further character</source>
      <translation>mais um caractere</translation>
    </message>
    <message>
      <source>a gap or a new line</source>
      <translation>um intervalo ou nova linha</translation>
    </message>
    <message>
      <source>a hyphen</source>
      <translation>um hífen</translation>
    </message>
    <message>
      <source>a letter</source>
      <translation>uma letra</translation>
    </message>
    <message>
      <source>a letter may be hidden beside the order</source>
      <translation>pode haver uma letra oculta ao lado da ordem</translation>
    </message>
    <message>
      <source>a letter or digit</source>
      <translation>uma letra ou dígito</translation>
    </message>
    <message>
      <source>a name cannot hold invisible characters</source>
      <translation>um nome não pode ter caracteres invisíveis</translation>
    </message>
    <message>
      <source>a name has 1 to {most} characters</source>
      <translation>o nome deve ter de 1 a {most} caracteres</translation>
    </message>
    <message>
      <source>a name may have {name} characters, and a note {note}</source>
      <translation>um nome pode ter {name} caracteres, e uma nota {note}</translation>
    </message>
    <message>
      <source>a newer Millmark wrote it; update this one</source>
      <translation>foi gravado por um Millmark mais novo; atualize este</translation>
    </message>
    <message>
      <source>a password cannot be one character repeated</source>
      <translation>a senha não pode ser um só caractere repetido</translation>
    </message>
    <message>
      <source>a password cannot be the user's name</source>
      <translation>a senha não pode ser o nome do usuário</translation>
    </message>
    <message>
      <source>a password has {least} to {most} characters</source>
      <translation>a senha deve ter de {least} a {most} caracteres</translation>
    </message>
    <message>
      <source>a path cannot hold a zero character</source>
      <translation>um caminho não pode ter o caractere nulo</translation>
    </message>
    <message>
      <source>a profile may have at most {most} characters</source>
      <translation>um perfil pode ter no máximo {most} caracteres</translation>
    </message>
    <message>
      <source>a reason may have at most {most} characters</source>
      <translation>um motivo pode ter no máximo {most} caracteres</translation>
    </message>
    <message>
      <source>a shortcut needs Millmark to be installed, on Linux or Windows</source>
      <translation>para criar um atalho, o Millmark precisa estar instalado, no Linux ou no Windows</translation>
    </message>
    <message>
      <source>a slash</source>
      <translation>uma barra</translation>
    </message>
    <message>
      <source>a spot check contradicts the match of piece {piece}</source>
      <translation>uma amostragem contradiz a aprovação da peça {piece}</translation>
    </message>
    <message>
      <source>a stored profile</source>
      <translation>um perfil guardado</translation>
    </message>
    <message>
      <source>a table cannot list a camera's pictures; use the PLC or a tracking query</source>
      <translation>uma tabela não pode listar as fotos de uma câmera; use o CLP ou uma consulta de rastreamento</translation>
    </message>
    <message>
      <source>a trial run sends nothing to the plant, so it takes no PLC</source>
      <translation>uma operação de teste não envia nada à usina, então não aceita CLP</translation>
    </message>
    <message>
      <source>a trigger that protects {table} was dropped or changed</source>
      <translation>um gatilho que protege {table} foi removido ou alterado</translation>
    </message>
    <message>
      <source>a user needs at least one role</source>
      <translation>o usuário precisa de ao menos uma função</translation>
    </message>
    <message>
      <source>add an administrator before turning sign-in on</source>
      <translation>inclua um administrador antes de ligar o login</translation>
    </message>
    <message>
      <source>add the folder to the name, as it is on this machine</source>
      <translation>acrescente a pasta ao nome, como ela é nesta máquina</translation>
    </message>
    <message>
      <source>adjoining ink</source>
      <translation>tinta adjacente</translation>
    </message>
    <message>
      <source>administer Millmark</source>
      <translation>administrar o Millmark</translation>
    </message>
    <message>
      <source>administrator</source>
      <translation>Administrador</translation>
    </message>
    <message>
      <source>all lines</source>
      <translation>todas as linhas</translation>
    </message>
    <message>
      <source>all the labelled crops of “{profile}” come from one piece or image, and at least one more is needed to test the model on</source>
      <translation>todos os recortes rotulados de “{profile}” vêm de uma só peça ou imagem, e é preciso ao menos mais uma para testar o modelo</translation>
    </message>
    <message>
      <source>an .xls or password-protected workbook; save it as plain XLSX or CSV</source>
      <translation>planilha .xls ou protegida por senha; salve-a como XLSX simples ou CSV</translation>
    </message>
    <message>
      <source>an OpenDocument file (.ods)</source>
      <translation>um arquivo OpenDocument (.ods)</translation>
    </message>
    <message>
      <source>an image may have at most {most} boxes</source>
      <translation>uma imagem pode ter no máximo {most} caixas</translation>
    </message>
    <message>
      <source>an index of {table} was altered, so a search may miss records</source>
      <translation>um índice de {table} foi alterado, e a busca pode omitir registros</translation>
    </message>
    <message>
      <source>another feed reads this camera already</source>
      <translation>outra captura já lê esta câmera</translation>
    </message>
    <message>
      <source>another station writes its Heartbeat</source>
      <translation>outra estação escreve o seu Heartbeat</translation>
    </message>
    <message>
      <source>anything_ID.jpg</source>
      <translation>qualquer_ID.jpg</translation>
    </message>
    <message>
      <source>at least {count}</source>
      <translation>pelo menos {count}</translation>
    </message>
    <message>
      <source>attempt: {value}</source>
      <translation>tentativa: {value}</translation>
    </message>
    <message>
      <source>attempts disagree</source>
      <translation>as tentativas divergem</translation>
    </message>
    <message>
      <source>barcode disagrees</source>
      <translation>o código de barras diverge</translation>
    </message>
    <message>
      <source>before: {value}</source>
      <translation>antes de: {value}</translation>
    </message>
    <message>
      <source>below the floor</source>
      <translation>abaixo do mínimo</translation>
    </message>
    <message>
      <source>blurred</source>
      <translation>desfocada</translation>
    </message>
    <message>
      <source>busy: another program has been writing to it for too long</source>
      <translation>ocupado: outro programa está gravando nele há tempo demais</translation>
    </message>
    <message>
      <source>camera feed</source>
      <translation>captura</translation>
    </message>
    <message>
      <source>cannot be opened: check that it and its folder are not read-only</source>
      <translation>não pode ser aberto: confira se ele e sua pasta não são somente leitura</translation>
    </message>
    <message>
      <source>cannot be written: the database is read-only</source>
      <translation>não pode ser gravado: o banco de dados é somente leitura</translation>
    </message>
    <message>
      <source>cannot be written: the database or its folder is read-only</source>
      <translation>não pode ser gravado: o banco de dados ou sua pasta é somente leitura</translation>
    </message>
    <message>
      <source>cannot listen there; is the address this computer's, and the port free?</source>
      <translation>não é possível escutar ali; o endereço é deste computador, e a porta está livre?</translation>
    </message>
    <message>
      <source>cannot replace {path}: {cause}</source>
      <translation>não é possível substituir {path}: {cause}</translation>
    </message>
    <message>
      <source>cannot use {character!r} in the ID format {format!r}: write only letters, digits, separators, sets such as [0-9], groups such as (AB|CD) and repeats such as {{2,5}}</source>
      <translation>não é possível usar {character!r} no formato de ID {format!r}: escreva apenas letras, dígitos, separadores, conjuntos como [0-9], grupos como (AB|CD) e repetições como {{2,5}}</translation>
    </message>
    <message>
      <source>change this setting</source>
      <translation>alterar esta configuração</translation>
    </message>
    <message>
      <source>character {position} unsure (perhaps {best})</source>
      <translation>caractere {position} incerto (talvez {best})</translation>
    </message>
    <message>
      <source>character {position} unsure ({best} or {runner_up})</source>
      <translation>caractere {position} incerto ({best} ou {runner_up})</translation>
    </message>
    <message>
      <source>choose a folder for the backups</source>
      <translation>escolha uma pasta para os backups</translation>
    </message>
    <message>
      <source>chosen pieces</source>
      <translation>peças escolhidas</translation>
    </message>
    <message>
      <source>close held pieces or leave a note for the next shift</source>
      <translation>encerrar retenções ou deixar um recado para o próximo turno</translation>
    </message>
    <message>
      <source>complex</source>
      <translation>complexas</translation>
    </message>
    <message>
      <source>confidence fell from {usual:.0%} to {now:.0%}</source>
      <translation>a confiança caiu de {usual:.0%} para {now:.0%}</translation>
    </message>
    <message>
      <source>contrast fell from {usual:.0%} to {now:.0%}</source>
      <translation>o contraste caiu de {usual:.0%} para {now:.0%}</translation>
    </message>
    <message>
      <source>correct a decision</source>
      <translation>corrigir uma decisão</translation>
    </message>
    <message>
      <source>crops</source>
      <translation>recortes</translation>
    </message>
    <message>
      <source>crossed out</source>
      <translation>riscado</translation>
    </message>
    <message>
      <source>curved line</source>
      <translation>linha curva</translation>
    </message>
    <message>
      <source>cut off</source>
      <translation>cortada</translation>
    </message>
    <message>
      <source>dark</source>
      <translation>escuro</translation>
    </message>
    <message>
      <source>date or time</source>
      <translation>data ou hora</translation>
    </message>
    <message>
      <source>decide cases</source>
      <translation>decidir casos</translation>
    </message>
    <message>
      <source>decided by: {value}</source>
      <translation>decidida por: {value}</translation>
    </message>
    <message>
      <source>decision: {value}</source>
      <translation>decisão: {value}</translation>
    </message>
    <message>
      <source>disputed: no</source>
      <translation>contestada: não</translation>
    </message>
    <message>
      <source>disputed: yes</source>
      <translation>contestada: sim</translation>
    </message>
    <message>
      <source>do spot checks or acknowledge warnings</source>
      <translation>fazer amostragens ou reconhecer alertas</translation>
    </message>
    <message>
      <source>does not fit the format</source>
      <translation>fora do formato</translation>
    </message>
    <message>
      <source>doubled picture</source>
      <translation>imagem duplicada</translation>
    </message>
    <message>
      <source>early warnings</source>
      <translation>alertas</translation>
    </message>
    <message>
      <source>end the name with one of {suffixes}, and .gz if you like</source>
      <translation>termine o nome com um destes: {suffixes}, e .gz se quiser</translation>
    </message>
    <message>
      <source>engineer</source>
      <translation>Engenheiro</translation>
    </message>
    <message>
      <source>event {event} does not fit the chain: it was edited or moved</source>
      <translation>o evento {event} não se encaixa na cadeia: foi editado ou movido</translation>
    </message>
    <message>
      <source>event {event} is not the given head: the history up to it was rewritten</source>
      <translation>o evento {event} não é o selo informado: o histórico até ele foi reescrito</translation>
    </message>
    <message>
      <source>event {event} was removed</source>
      <translation>o evento {event} foi removido</translation>
    </message>
    <message>
      <source>every shift needs a name of at most {most} characters</source>
      <translation>todo turno precisa de um nome de até {most} caracteres</translation>
    </message>
    <message>
      <source>expected a path, a tab and a JSON list of transcription and points</source>
      <translation>a linha deve ter um caminho, uma tabulação e uma lista JSON com transcription e points</translation>
    </message>
    <message>
      <source>expected a path, a tab and the text</source>
      <translation>a linha deve ter um caminho, uma tabulação e o texto</translation>
    </message>
    <message>
      <source>floating-point</source>
      <translation>de ponto flutuante</translation>
    </message>
    <message>
      <source>formatted as a number</source>
      <translation>formatado como número</translation>
    </message>
    <message>
      <source>from 1 to {most} daily backups can be kept</source>
      <translation>é possível manter de 1 a {most} backups diários</translation>
    </message>
    <message>
      <source>from the PLC</source>
      <translation>do CLP</translation>
    </message>
    <message>
      <source>from the calling program</source>
      <translation>do programa que chamou</translation>
    </message>
    <message>
      <source>from the file's name</source>
      <translation>do nome do arquivo</translation>
    </message>
    <message>
      <source>from the tracking query</source>
      <translation>da consulta de rastreamento</translation>
    </message>
    <message>
      <source>from the tracking table</source>
      <translation>da tabela de rastreamento</translation>
    </message>
    <message>
      <source>from: {value}</source>
      <translation>desde: {value}</translation>
    </message>
    <message>
      <source>further wheel</source>
      <translation>rolete não lido</translation>
    </message>
    <message>
      <source>gap</source>
      <comment>veto</comment>
      <translation>lacuna</translation>
    </message>
    <message>
      <source>glaring</source>
      <translation>com reflexo</translation>
    </message>
    <message>
      <source>held, and no outcome is recorded</source>
      <translation>retida, sem destino registrado</translation>
    </message>
    <message>
      <source>hidden letter</source>
      <translation>letra oculta</translation>
    </message>
    <message>
      <source>images must be kept for 1 to {most} days, not {days}</source>
      <translation>as imagens devem ser mantidas por 1 a {most} dias, não {days}</translation>
    </message>
    <message>
      <source>import images</source>
      <translation>importar imagens</translation>
    </message>
    <message>
      <source>import labelled images in Labelling or with `millmark dataset import`</source>
      <translation>importe imagens rotuladas em Rotulagem ou com `millmark dataset import`</translation>
    </message>
    <message>
      <source>incomplete: {found} of {needed} characters</source>
      <translation>incompleta: {found} de {needed} caracteres</translation>
    </message>
    <message>
      <source>install rapidocr 3.10.0, or set {variable} to a folder that holds its models</source>
      <translation>instale o rapidocr 3.10.0, ou aponte {variable} para uma pasta com os modelos dele</translation>
    </message>
    <message>
      <source>it adds a false match</source>
      <translation>ele acrescenta uma falsa aprovação</translation>
    </message>
    <message>
      <source>it answered {status}; check its address, user and password</source>
      <translation>ela respondeu {status}; confira endereço, usuário e senha</translation>
    </message>
    <message>
      <source>it asks for a kind of authentication that Millmark does not know</source>
      <translation>ela pede um tipo de autenticação que o Millmark não conhece</translation>
    </message>
    <message>
      <source>it cannot be opened; check its address, user and password</source>
      <translation>ela não pode ser aberta; confira endereço, usuário e senha</translation>
    </message>
    <message>
      <source>it could not be imported: {cause}</source>
      <translation>não pôde ser importada: {cause}</translation>
    </message>
    <message>
      <source>it could not be taken in: {cause}</source>
      <translation>não pôde ser recebida: {cause}</translation>
    </message>
    <message>
      <source>it does not respond</source>
      <translation>não responde</translation>
    </message>
    <message>
      <source>it gives {given}, not {size}</source>
      <translation>ela fornece {given}, e não {size}</translation>
    </message>
    <message>
      <source>it has no data block {block}, or that has optimized access</source>
      <translation>ele não tem o bloco de dados {block}, ou este tem acesso otimizado</translation>
    </message>
    <message>
      <source>it has no node {node}</source>
      <translation>ele não tem o nó {node}</translation>
    </message>
    <message>
      <source>it has no tag {tag} that may be read</source>
      <translation>ele não tem uma tag {tag} que possa ser lida</translation>
    </message>
    <message>
      <source>it has sent no key frame to go on from; have it send one every second</source>
      <translation>ela não enviou um quadro-chave do qual continuar; configure-a para enviar um por segundo</translation>
    </message>
    <message>
      <source>it holds {name}, which is no part of a profile</source>
      <translation>contém {name}, que não faz parte de um perfil</translation>
    </message>
    <message>
      <source>it is damaged, or is no exported profile</source>
      <translation>está danificado, ou não é um perfil exportado</translation>
    </message>
    <message>
      <source>it is larger than {most} MB</source>
      <translation>é maior que {most} MB</translation>
    </message>
    <message>
      <source>it is not connected</source>
      <translation>ela não está conectada</translation>
    </message>
    <message>
      <source>it is stopped</source>
      <translation>está parada</translation>
    </message>
    <message>
      <source>it is too slow: at a picture every {period:.1f} s, a fresh one can take {needed:.1f} s, and an answer within {seconds:g} s leaves {allowed:.1f} s for that</source>
      <translation>ela é lenta demais: com uma imagem a cada {period:.1f} s, uma nova pode levar {needed:.1f} s, e uma resposta em até {seconds:g} s deixa {allowed:.1f} s para isso</translation>
    </message>
    <message>
      <source>it names none of these pictures</source>
      <translation>ela não cita nenhuma destas imagens</translation>
    </message>
    <message>
      <source>it reads the held-out pieces worse than the active model</source>
      <translation>ele lê as peças reservadas pior que o modelo ativo</translation>
    </message>
    <message>
      <source>it sends no pictures</source>
      <translation>ela não envia imagens</translation>
    </message>
    <message>
      <source>it sends no pictures that can be used</source>
      <translation>ela não envia imagens que possam ser usadas</translation>
    </message>
    <message>
      <source>it unpacks to more than {most} MB</source>
      <translation>descompactado, passa de {most} MB</translation>
    </message>
    <message>
      <source>it was changed after it was exported</source>
      <translation>foi alterado depois de exportado</translation>
    </message>
    <message>
      <source>its certificate is not trusted ({cause}); use the host name that it is made out to, and end the address with #ca= and the plant's CA file</source>
      <translation>seu certificado não é confiável ({cause}); use o nome de host para o qual ele foi emitido e termine o endereço com #ca= e o arquivo da CA da usina</translation>
    </message>
    <message>
      <source>its frames show both {one} and {other}</source>
      <translation>seus quadros mostram tanto {one} quanto {other}</translation>
    </message>
    <message>
      <source>its image is no longer kept</source>
      <translation>sua imagem não está mais guardada</translation>
    </message>
    <message>
      <source>its picture is frozen</source>
      <translation>sua imagem está congelada</translation>
    </message>
    <message>
      <source>its picture was damaged while it waited to be stored</source>
      <translation>a imagem foi danificada enquanto aguardava gravação</translation>
    </message>
    <message>
      <source>its process was ended</source>
      <translation>seu processo foi encerrado</translation>
    </message>
    <message>
      <source>its rows differ in length</source>
      <translation>suas linhas têm comprimentos diferentes</translation>
    </message>
    <message>
      <source>its snapshot comes from a cache; give the camera's own address</source>
      <translation>sua imagem vem de um cache; informe o endereço da própria câmera</translation>
    </message>
    <message>
      <source>its snapshot is {seconds:,.0f} s old, by its own date</source>
      <translation>sua imagem é de {seconds:,.0f} s atrás, pela data que ela mesma informa</translation>
    </message>
    <message>
      <source>its trigger stood from before a restart or a lost link</source>
      <translation>seu disparo vinha de antes de um reinício ou de uma queda de conexão</translation>
    </message>
    <message>
      <source>its trigger's number was used shortly before</source>
      <translation>o número do disparo foi usado pouco antes</translation>
    </message>
    <message>
      <source>its {character} is not a plain Latin letter or digit, but {code} {name}</source>
      <translation>o seu {character} não é uma letra latina simples nem um dígito, mas {code} {name}</translation>
    </message>
    <message>
      <source>label crops</source>
      <translation>rotular recortes</translation>
    </message>
    <message>
      <source>last image {time}</source>
      <translation>última imagem {time}</translation>
    </message>
    <message>
      <source>leave the password out of a shortcut; keep it in .pgpass</source>
      <translation>deixe a senha fora do atalho; guarde-a no .pgpass</translation>
    </message>
    <message>
      <source>leave the password out of the URL, which is shared and kept for good; enter it by itself, or set {variable}</source>
      <translation>deixe a senha fora da URL, que é compartilhada e guardada para sempre; informe-a à parte, ou defina {variable}</translation>
    </message>
    <message>
      <source>mask {name}: no mask {cause} comes before it</source>
      <translation>máscara {name}: nenhuma máscara {cause} vem antes dela</translation>
    </message>
    <message>
      <source>mask {name}: {cause}</source>
      <translation>máscara {name}: {cause}</translation>
    </message>
    <message>
      <source>masked area</source>
      <translation>área mascarada</translation>
    </message>
    <message>
      <source>message {sequence} is not the one that the plant refuses</source>
      <translation>a mensagem {sequence} não é a que a usina recusa</translation>
    </message>
    <message>
      <source>model {model} has not been compared with the model that is active now</source>
      <translation>o modelo {model} não foi comparado com o modelo ativo agora</translation>
    </message>
    <message>
      <source>model {model} is active already</source>
      <translation>o modelo {model} já está ativo</translation>
    </message>
    <message>
      <source>model {model} was not activated: {objections}</source>
      <translation>o modelo {model} não foi ativado: {objections}</translation>
    </message>
    <message>
      <source>model {model}, profile version {version}</source>
      <translation>modelo {model}, versão {version} do perfil</translation>
    </message>
    <message>
      <source>model: {value}</source>
      <translation>modelo: {value}</translation>
    </message>
    <message>
      <source>more ink beside the ID</source>
      <translation>mais tinta ao lado do ID</translation>
    </message>
    <message>
      <source>more than one column is called {name}; rename all but one</source>
      <translation>mais de uma coluna se chama {name}; deixe só uma com esse nome</translation>
    </message>
    <message>
      <source>must be one of {expected_tags}</source>
      <translation>deve ser um destes: {expected_tags}</translation>
    </message>
    <message>
      <source>name a group (?P&lt;id&gt;...), a group (?P&lt;time&gt;...), or both</source>
      <translation>nomeie um grupo (?P&lt;id&gt;...), um grupo (?P&lt;time&gt;...), ou ambos</translation>
    </message>
    <message>
      <source>name a shipped model, such as coil or billet</source>
      <translation>indique um modelo de fábrica, como coil ou billet</translation>
    </message>
    <message>
      <source>name the tracking database: a SQLite file or a server's URL</source>
      <translation>indique o banco de rastreamento: um arquivo SQLite ou a URL de um servidor</translation>
    </message>
    <message>
      <source>no connection</source>
      <translation>sem conexão</translation>
    </message>
    <message>
      <source>no connection to the database</source>
      <translation>sem conexão com o banco de dados</translation>
    </message>
    <message>
      <source>no header row with the columns {columns}; the closest has: {found}</source>
      <translation>falta o cabeçalho com as colunas {columns}; o mais próximo tem: {found}</translation>
    </message>
    <message>
      <source>no image yet</source>
      <translation>nenhuma imagem ainda</translation>
    </message>
    <message>
      <source>no labelled piece is left that neither model trained on</source>
      <translation>não resta peça rotulada com que nenhum dos modelos tenha treinado</translation>
    </message>
    <message>
      <source>no laser marker, so the marking could not be located</source>
      <translation>sem marcador laser, a marcação não foi localizada</translation>
    </message>
    <message>
      <source>no marking</source>
      <translation>sem marcação</translation>
    </message>
    <message>
      <source>no marking was found</source>
      <translation>nenhuma marcação foi achada</translation>
    </message>
    <message>
      <source>no more pieces are taken: the {count:,} that wait for the database have reached the limit of {most:,} pieces or {gigabytes:g} GB</source>
      <translation>nenhuma outra peça é aceita: as {count:,} que aguardam o banco de dados atingiram o limite de {most:,} peças ou {gigabytes:g} GB</translation>
    </message>
    <message>
      <source>no piece in the image carries this ID</source>
      <translation>nenhuma peça na imagem traz este ID</translation>
    </message>
    <message>
      <source>no such file</source>
      <translation>o arquivo não existe</translation>
    </message>
    <message>
      <source>no verdict was stored within {seconds:g} s</source>
      <translation>nenhum veredito foi guardado em {seconds:g} s</translation>
    </message>
    <message>
      <source>nobody is signed in</source>
      <translation>ninguém entrou</translation>
    </message>
    <message>
      <source>noise</source>
      <translation>ruído</translation>
    </message>
    <message>
      <source>none</source>
      <comment>veto</comment>
      <translation>nenhum</translation>
    </message>
    <message>
      <source>none was needed</source>
      <translation>não foi necessária</translation>
    </message>
    <message>
      <source>none yet</source>
      <translation>nenhuma ainda</translation>
    </message>
    <message>
      <source>not I, O</source>
      <translation>sem I, O</translation>
    </message>
    <message>
      <source>not a CSV or XLSX table, or a damaged one: it holds zero bytes</source>
      <translation>não é uma tabela CSV ou XLSX, ou está danificada: contém bytes nulos</translation>
    </message>
    <message>
      <source>not a Millmark database, or damaged</source>
      <translation>não é um banco de dados do Millmark, ou está corrompido</translation>
    </message>
    <message>
      <source>not a PNG, JPEG, BMP, TIFF, WebP or Netpbm image</source>
      <translation>não é uma imagem PNG, JPEG, BMP, TIFF, WebP ou Netpbm</translation>
    </message>
    <message>
      <source>not a chain head: give it as a report prints it, with the event's number, a colon and at least {least} characters of the hash</source>
      <translation>não é um selo da cadeia: informe-o como o relatório o imprime, com o número do evento, dois-pontos e ao menos {least} caracteres do hash</translation>
    </message>
    <message>
      <source>not a file</source>
      <translation>não é um arquivo</translation>
    </message>
    <message>
      <source>not a regular expression: {cause}</source>
      <translation>não é uma expressão regular: {cause}</translation>
    </message>
    <message>
      <source>not a video: a clip is MP4, MOV, AVI, MKV or WebM</source>
      <translation>não é um vídeo: um clipe é MP4, MOV, AVI, MKV ou WebM</translation>
    </message>
    <message>
      <source>not an XLSX workbook, or a truncated or damaged one</source>
      <translation>não é uma planilha XLSX, ou está incompleta ou corrompida</translation>
    </message>
    <message>
      <source>not every character of the ID was found</source>
      <translation>nem todos os caracteres do ID foram encontrados</translation>
    </message>
    <message>
      <source>not read again yet</source>
      <translation>ainda não foi lida de novo</translation>
    </message>
    <message>
      <source>not sure</source>
      <translation>sem segurança</translation>
    </message>
    <message>
      <source>not valid TOML: {cause}</source>
      <translation>não é um TOML válido: {cause}</translation>
    </message>
    <message>
      <source>not yet</source>
      <translation>ainda não</translation>
    </message>
    <message>
      <source>nothing to roll back: the profile “{profile}” uses the shipped model</source>
      <translation>nada a reverter: o perfil “{profile}” usa o modelo de fábrica</translation>
    </message>
    <message>
      <source>now</source>
      <translation>agora</translation>
    </message>
    <message>
      <source>one of {characters}</source>
      <translation>um dentre {characters}</translation>
    </message>
    <message>
      <source>one reader only</source>
      <translation>só um leitor</translation>
    </message>
    <message>
      <source>only a trained model has a scene</source>
      <translation>só um modelo treinado tem cena</translation>
    </message>
    <message>
      <source>only the general reader could read it</source>
      <translation>só o leitor geral conseguiu ler</translation>
    </message>
    <message>
      <source>only {suffixes} files can be written in ASCII</source>
      <translation>só arquivos {suffixes} podem ser gravados em ASCII</translation>
    </message>
    <message>
      <source>only: {value}</source>
      <translation>somente: {value}</translation>
    </message>
    <message>
      <source>open end</source>
      <translation>final em aberto</translation>
    </message>
    <message>
      <source>operator</source>
      <translation>Operador</translation>
    </message>
    <message>
      <source>or none</source>
      <translation>ou nada</translation>
    </message>
    <message>
      <source>or {character}</source>
      <translation>ou {character}</translation>
    </message>
    <message>
      <source>order {order} is listed with two sizes</source>
      <translation>a ordem {order} está listada com duas bitolas</translation>
    </message>
    <message>
      <source>order {order} is not among the day's orders</source>
      <translation>a ordem {order} não está entre as ordens do dia</translation>
    </message>
    <message>
      <source>other format</source>
      <translation>outro formato</translation>
    </message>
    <message>
      <source>passed on its last five digits alone</source>
      <translation>aprovada só pelos cinco últimos dígitos</translation>
    </message>
    <message>
      <source>pieces lost, as they could be neither stored nor kept: {count}; {cause}</source>
      <translation>peças perdidas, por não poderem ser gravadas nem guardadas: {count}; {cause}</translation>
    </message>
    <message>
      <source>pieces not stored yet: {count:,}; they wait in {folder} for the next start</source>
      <translation>peças ainda não gravadas: {count:,}; elas aguardam o próximo início em {folder}</translation>
    </message>
    <message>
      <source>pieces that wait on this computer for the database: {count:,}, of at most {most:,}</source>
      <translation>peças que aguardam o banco de dados neste computador: {count:,}, de no máximo {most:,}</translation>
    </message>
    <message>
      <source>pieces were pinned as the test set during this training; train again</source>
      <translation>peças foram fixadas no conjunto de teste durante este treino; treine de novo</translation>
    </message>
    <message>
      <source>profile {name} in {database}</source>
      <translation>perfil {name} em {database}</translation>
    </message>
    <message>
      <source>profile {name} with the orders {table}</source>
      <translation>perfil {name} com as ordens {table}</translation>
    </message>
    <message>
      <source>profile: {value}</source>
      <translation>perfil: {value}</translation>
    </message>
    <message>
      <source>quality</source>
      <translation>Qualidade</translation>
    </message>
    <message>
      <source>read again as piece {piece}</source>
      <translation>lida de novo como peça {piece}</translation>
    </message>
    <message>
      <source>read both as {one} and as {other}</source>
      <translation>lida como {one} e como {other}</translation>
    </message>
    <message>
      <source>readers disagree</source>
      <translation>os leitores divergem</translation>
    </message>
    <message>
      <source>reads as another ID: {text}</source>
      <translation>lida como outro ID: {text}</translation>
    </message>
    <message>
      <source>reads when turned</source>
      <translation>legível quando girada</translation>
    </message>
    <message>
      <source>reason: {value}</source>
      <translation>motivo: {value}</translation>
    </message>
    <message>
      <source>recognition failed: {cause}</source>
      <translation>o reconhecimento falhou: {cause}</translation>
    </message>
    <message>
      <source>rejected for: {value}</source>
      <translation>rejeitada por: {value}</translation>
    </message>
    <message>
      <source>released: against a sure reading</source>
      <translation>liberada: contra uma leitura segura</translation>
    </message>
    <message>
      <source>replaced by an error, or by a formula with no result</source>
      <translation>substituído por um erro, ou por uma fórmula sem resultado</translation>
    </message>
    <message>
      <source>retention</source>
      <translation>retenção</translation>
    </message>
    <message>
      <source>right and bottom must be at least {least} past left and top</source>
      <translation>right e bottom devem ficar ao menos {least} além de left e top</translation>
    </message>
    <message>
      <source>row {first}: a cell is too long, or a quotation mark is not closed</source>
      <translation>linha {first}: uma célula é longa demais, ou há aspas não fechadas</translation>
    </message>
    <message>
      <source>row {first}: a quotation mark is opened and not closed</source>
      <translation>linha {first}: há aspas abertas e não fechadas</translation>
    </message>
    <message>
      <source>row {number}: the row uses another separator than the header</source>
      <translation>linha {number}: a linha usa um separador diferente do cabeçalho</translation>
    </message>
    <message>
      <source>row {row} of {table} has no event: it was inserted, or its event removed</source>
      <translation>a linha {row} de {table} não tem evento: foi inserida, ou seu evento foi removido</translation>
    </message>
    <message>
      <source>row {row} of {table} was edited or moved (event {event})</source>
      <translation>a linha {row} de {table} foi editada ou movida (evento {event})</translation>
    </message>
    <message>
      <source>row {row} of {table} was removed (event {event})</source>
      <translation>a linha {row} de {table} foi removida (evento {event})</translation>
    </message>
    <message>
      <source>row {row} of {table}, which screens show, differs from its history</source>
      <translation>a linha {row} de {table}, exibida nas telas, difere do seu histórico</translation>
    </message>
    <message>
      <source>said {said}
read {read}</source>
      <translation>dito {said}
lido {read}</translation>
    </message>
    <message>
      <source>saving a profile that makes a false match needs a note</source>
      <translation>salvar um perfil que causa uma falsa aprovação exige uma nota</translation>
    </message>
    <message>
      <source>say in the note what was done, or what was found</source>
      <translation>diga na observação o que foi feito, ou o que foi constatado</translation>
    </message>
    <message>
      <source>say why the decision is corrected</source>
      <translation>diga por que a decisão está sendo corrigida</translation>
    </message>
    <message>
      <source>say why, in at most {most} characters</source>
      <translation>diga o motivo, em no máximo {most} caracteres</translation>
    </message>
    <message>
      <source>says more</source>
      <translation>diz mais</translation>
    </message>
    <message>
      <source>security is one of {policies}, and mode one of {modes}</source>
      <translation>security é um destes: {policies}, e mode um destes: {modes}</translation>
    </message>
    <message>
      <source>security needs the files certificate, key and server_certificate</source>
      <translation>a segurança exige os arquivos certificate, key e server_certificate</translation>
    </message>
    <message>
      <source>set aside as the camera's own text: {ids}; in the profile, mask that text, or switch off verify.camera_text if the camera prints none</source>
      <translation>ignorado como texto da própria câmera: {ids}; no perfil, mascare esse texto, ou desligue verify.camera_text se a câmera não imprime nada</translation>
    </message>
    <message>
      <source>shift: {value}</source>
      <translation>turno: {value}</translation>
    </message>
    <message>
      <source>sign-in is turned on and off with the users, not as a setting</source>
      <translation>o login é ligado e desligado junto com os usuários, não como configuração</translation>
    </message>
    <message>
      <source>signed</source>
      <translation>com sinal</translation>
    </message>
    <message>
      <source>some images are kept although this computer's date, {today}, makes them old enough: a clock was changed, or no piece was stored for a long time, and neither counts towards their age</source>
      <translation>algumas imagens são mantidas, embora pela data deste computador, {today}, já tenham idade suficiente: um relógio foi alterado, ou nenhuma peça foi armazenada por muito tempo, e nada disso conta para a idade delas</translation>
    </message>
    <message>
      <source>source not recorded</source>
      <translation>origem não registrada</translation>
    </message>
    <message>
      <source>spot checks</source>
      <translation>amostragem</translation>
    </message>
    <message>
      <source>stripped of its leading zeros</source>
      <translation>sem os zeros à esquerda</translation>
    </message>
    <message>
      <source>such as billet-exit</source>
      <translation>por exemplo, saída-tarugos</translation>
    </message>
    <message>
      <source>sure</source>
      <translation>com segurança</translation>
    </message>
    <message>
      <source>that outcome no longer stands</source>
      <translation>esse destino não vale mais</translation>
    </message>
    <message>
      <source>that would be over {most} bars; choose a shorter period</source>
      <translation>seriam mais de {most} barras; escolha um período menor</translation>
    </message>
    <message>
      <source>the ID contradicts a sure reading</source>
      <translation>o ID contradiz uma leitura segura</translation>
    </message>
    <message>
      <source>the ID does not fit the profile's format</source>
      <translation>o ID não cabe no formato do perfil</translation>
    </message>
    <message>
      <source>the ID format allows more than {most} characters</source>
      <translation>o formato do ID permite mais de {most} caracteres</translation>
    </message>
    <message>
      <source>the ID format has more than {most} alternatives</source>
      <translation>o formato do ID tem mais de {most} alternativas</translation>
    </message>
    <message>
      <source>the ID format is longer than {most:,} signs</source>
      <translation>o formato de ID tem mais de {most:,} sinais</translation>
    </message>
    <message>
      <source>the ID format {format!r} allows an empty ID</source>
      <translation>o formato {format!r} admite um ID vazio</translation>
    </message>
    <message>
      <source>the ID has {characters} characters, but there are {boxes} boxes</source>
      <translation>o ID e as caixas não batem. Caracteres: {characters}. Caixas: {boxes}</translation>
    </message>
    <message>
      <source>the ID must be up to {most} digits and letters from A to Z</source>
      <translation>o ID deve ter até {most} dígitos e letras de A a Z</translation>
    </message>
    <message>
      <source>the ID to search for is longer than {most} characters</source>
      <translation>o ID a procurar tem mais de {most} caracteres</translation>
    </message>
    <message>
      <source>the ID {id} has no file</source>
      <translation>o ID {id} não tem arquivo</translation>
    </message>
    <message>
      <source>the ID {text} does not fit the format {format}</source>
      <translation>o ID {text} não cabe no formato {format}</translation>
    </message>
    <message>
      <source>the ID {text} has no file</source>
      <translation>o ID {text} não tem arquivo</translation>
    </message>
    <message>
      <source>the ID {text} looks damaged by a spreadsheet ({what}); format the column as text and enter the ID again</source>
      <translation>o ID {text} parece danificado por uma planilha ({what}); formate a coluna como texto e digite o ID de novo</translation>
    </message>
    <message>
      <source>the PLC cleared its signals</source>
      <translation>o CLP zerou seus sinais</translation>
    </message>
    <message>
      <source>the PLC has no option {name}; its options are {names}</source>
      <translation>o CLP não tem a opção {name}; as opções são {names}</translation>
    </message>
    <message>
      <source>the PLC was told to hold it: {problem}</source>
      <translation>o CLP recebeu ordem de retê-la: {problem}</translation>
    </message>
    <message>
      <source>the PLC went on to another piece</source>
      <translation>o CLP passou para outra peça</translation>
    </message>
    <message>
      <source>the PLC's address needs {option}=NUMBER, from {lowest} to {highest}</source>
      <translation>o endereço do CLP precisa de {option}=NÚMERO, de {lowest} a {highest}</translation>
    </message>
    <message>
      <source>the PLC's heartbeat is missing</source>
      <translation>falta o sinal de vida do CLP</translation>
    </message>
    <message>
      <source>the barcode says {code}, but the text reads {text}</source>
      <translation>o código de barras diz {code}, mas o texto diz {text}</translation>
    </message>
    <message>
      <source>the box of {text} lies outside the image, which is {width} x {height}</source>
      <translation>a caixa de {text} fica fora da imagem, que tem {width} x {height}</translation>
    </message>
    <message>
      <source>the boxes are too small, or too far apart, to be those of one ID</source>
      <translation>as caixas são pequenas ou distantes demais para serem de um só ID</translation>
    </message>
    <message>
      <source>the boxes of {name} have been redrawn or withdrawn meanwhile</source>
      <translation>as caixas de {name} foram redesenhadas ou retiradas nesse meio-tempo</translation>
    </message>
    <message>
      <source>the camera was not asked in time</source>
      <translation>a câmera não foi acionada a tempo</translation>
    </message>
    <message>
      <source>the check digit does not fit the reading {text}</source>
      <translation>o dígito verificador não confere com a leitura {text}</translation>
    </message>
    <message>
      <source>the clip has more than the limit of {most:,} frames</source>
      <translation>o clipe passa do limite de {most:,} quadros</translation>
    </message>
    <message>
      <source>the clip is cut off</source>
      <translation>o clipe está cortado</translation>
    </message>
    <message>
      <source>the clip is cut off, damaged or has no video that can be decoded</source>
      <translation>o clipe está cortado, danificado ou não tem vídeo que possa ser decodificado</translation>
    </message>
    <message>
      <source>the clip is larger than the limit of {most} MB</source>
      <translation>o clipe passa do limite de {most} MB</translation>
    </message>
    <message>
      <source>the connection ended without an HTTP answer</source>
      <translation>a conexão terminou sem uma resposta HTTP</translation>
    </message>
    <message>
      <source>the connection was lost</source>
      <translation>a conexão caiu</translation>
    </message>
    <message>
      <source>the copy was abandoned: {arrived} of {total} rows arrived</source>
      <translation>a cópia foi abandonada: chegaram {arrived} de {total} linhas</translation>
    </message>
    <message>
      <source>the database URL is malformed: write postgresql://USER:PASSWORD@HOST:PORT/NAME, with %40 for an @ in the password</source>
      <translation>a URL do banco de dados está malformada: escreva postgresql://USUÁRIO:SENHA@HOST:PORTA/NOME, com %40 para um @ na senha</translation>
    </message>
    <message>
      <source>the database failed while it was being stored</source>
      <translation>o banco de dados falhou durante a gravação</translation>
    </message>
    <message>
      <source>the database is damaged: model {model} is missing or altered</source>
      <translation>o banco de dados está danificado: o modelo {model} falta ou foi alterado</translation>
    </message>
    <message>
      <source>the database is damaged: records of piece {piece} are missing</source>
      <translation>o banco de dados está danificado: faltam registros da peça {piece}</translation>
    </message>
    <message>
      <source>the database is damaged: row {row} of {table} is missing</source>
      <translation>o banco de dados está danificado: falta a linha {row} de {table}</translation>
    </message>
    <message>
      <source>the database is damaged: the crops of {name} have no picture</source>
      <translation>o banco de dados está danificado: os recortes de {name} não têm imagem</translation>
    </message>
    <message>
      <source>the database is damaged; restore it from a backup</source>
      <translation>o banco de dados está corrompido; restaure um backup</translation>
    </message>
    <message>
      <source>the database must be SQLite or PostgreSQL</source>
      <translation>o banco de dados deve ser SQLite ou PostgreSQL</translation>
    </message>
    <message>
      <source>the database must be one of {kinds}</source>
      <translation>o banco de dados deve ser um destes: {kinds}</translation>
    </message>
    <message>
      <source>the day's orders could not be checked: {problem}</source>
      <translation>não foi possível verificar as ordens do dia: {problem}</translation>
    </message>
    <message>
      <source>the decision on {name} was already undone or corrected</source>
      <translation>a decisão sobre {name} já foi desfeita ou corrigida</translation>
    </message>
    <message>
      <source>the demo never sends anything to the plant</source>
      <translation>a demonstração nunca envia nada à usina</translation>
    </message>
    <message>
      <source>the disk failed to read or write; it may be full or disconnected</source>
      <translation>falha de leitura ou gravação no disco; ele pode estar cheio ou desconectado</translation>
    </message>
    <message>
      <source>the disk is full; free some space and try again</source>
      <translation>o disco está cheio; libere espaço e tente de novo</translation>
    </message>
    <message>
      <source>the endpoint's URL is shared and kept for good, so it may hold no user, password or query; enter a token by itself, or set {variable}</source>
      <translation>a URL do destino é compartilhada e guardada para sempre, então não pode ter usuário, senha nem consulta; informe um token à parte, ou defina {variable}</translation>
    </message>
    <message>
      <source>the endpoint's token must be ASCII without spaces</source>
      <translation>o token do destino deve ser ASCII sem espaços</translation>
    </message>
    <message>
      <source>the expected ID does not fit the format {format}</source>
      <translation>o ID esperado não segue o formato {format}</translation>
    </message>
    <message>
      <source>the face measures {measured} mm, but order {order} is {side} mm</source>
      <translation>a face mede {measured} mm, mas a ordem {order} é de {side} mm</translation>
    </message>
    <message>
      <source>the file cannot be read: {cause}</source>
      <translation>não foi possível ler o arquivo: {cause}</translation>
    </message>
    <message>
      <source>the file is empty</source>
      <translation>o arquivo está vazio</translation>
    </message>
    <message>
      <source>the file is larger than the limit of {most} MB</source>
      <translation>o arquivo excede o limite de {most} MB</translation>
    </message>
    <message>
      <source>the file unpacks to more than the limit of {most} MB</source>
      <translation>o arquivo descompactado passa do limite de {most} MB</translation>
    </message>
    <message>
      <source>the gzip file is truncated or damaged</source>
      <translation>o arquivo gzip está truncado ou danificado</translation>
    </message>
    <message>
      <source>the history ends before the given head, event {event}: its end was cut off</source>
      <translation>o histórico termina antes do selo informado, evento {event}: seu final foi cortado</translation>
    </message>
    <message>
      <source>the idle lock takes 1 to {most} minutes</source>
      <translation>o bloqueio por inatividade aceita de 1 a {most} minutos</translation>
    </message>
    <message>
      <source>the image is a copy of {file}; is the camera frozen?</source>
      <translation>a imagem é uma cópia de {file}; a câmera está congelada?</translation>
    </message>
    <message>
      <source>the image is {width} x {height} pixels, over the limit of {most} megapixels</source>
      <translation>a imagem tem {width} x {height} pixels, acima do limite de {most} megapixels</translation>
    </message>
    <message>
      <source>the image or model of row {row} of {table} is missing (event {event})</source>
      <translation>falta a imagem ou o modelo da linha {row} de {table} (evento {event})</translation>
    </message>
    <message>
      <source>the image or model of row {row} of {table} was swapped (event {event})</source>
      <translation>trocaram a imagem ou o modelo da linha {row} de {table} (evento {event})</translation>
    </message>
    <message>
      <source>the least size or number must not be above the greatest</source>
      <translation>o menor tamanho ou número não pode superar o maior</translation>
    </message>
    <message>
      <source>the line “{profile}”</source>
      <translation>a linha “{profile}”</translation>
    </message>
    <message>
      <source>the list may have at most {max_length} entries</source>
      <translation>a lista pode ter no máximo {max_length} itens</translation>
    </message>
    <message>
      <source>the list needs at least {min_length} entries</source>
      <translation>a lista precisa de ao menos {min_length} itens</translation>
    </message>
    <message>
      <source>the marking is not laid out like an ID</source>
      <translation>a marcação não tem a disposição de um ID</translation>
    </message>
    <message>
      <source>the marking looks like another ID</source>
      <translation>a marcação parece outro ID</translation>
    </message>
    <message>
      <source>the model has no {classifier} classifier: train one with this profile</source>
      <translation>o modelo não tem o classificador {classifier}: treine um com este perfil</translation>
    </message>
    <message>
      <source>the model has not learned {characters}</source>
      <translation>o modelo não aprendeu {characters}</translation>
    </message>
    <message>
      <source>the model is damaged: {cause}</source>
      <translation>o modelo está danificado: {cause}</translation>
    </message>
    <message>
      <source>the model was made with {weights}, which this release of Millmark does not read with; roll it back, or train again from another model</source>
      <translation>o modelo foi feito com {weights}, que esta versão do Millmark não usa para ler; reverta-o, ou treine de novo a partir de outro modelo</translation>
    </message>
    <message>
      <source>the model's network does not fit its classes</source>
      <translation>a rede do modelo não corresponde às suas classes</translation>
    </message>
    <message>
      <source>the model's network holds more than weights and plain arithmetic</source>
      <translation>a rede do modelo contém mais do que pesos e aritmética simples</translation>
    </message>
    <message>
      <source>the model's weights are not all numbers</source>
      <translation>os pesos do modelo não são todos números</translation>
    </message>
    <message>
      <source>the name or the password is wrong</source>
      <translation>nome ou senha incorretos</translation>
    </message>
    <message>
      <source>the name {name} is kept for work that {program} does by itself</source>
      <translation>o nome {name} é reservado para o que o {program} faz sozinho</translation>
    </message>
    <message>
      <source>the new password is the same as the old one</source>
      <translation>a nova senha é igual à anterior</translation>
    </message>
    <message>
      <source>the note is empty</source>
      <translation>o recado está vazio</translation>
    </message>
    <message>
      <source>the note is longer than {most} characters</source>
      <translation>a nota tem mais de {most} caracteres</translation>
    </message>
    <message>
      <source>the order {order!r} is not {digits} characters long</source>
      <translation>a ordem {order!r} não tem {digits} caracteres</translation>
    </message>
    <message>
      <source>the page is too large for this format</source>
      <translation>a página é grande demais para este formato</translation>
    </message>
    <message>
      <source>the picture has more than the limit of {pieces} pieces or {characters} characters, and the rest was not read; narrow the view, or draw a region</source>
      <translation>a imagem passa do limite de {pieces} peças ou {characters} caracteres, e o resto não foi lido; feche o enquadramento ou desenhe uma região</translation>
    </message>
    <message>
      <source>the picture is doubled, interlaced or smeared by motion</source>
      <translation>a imagem está duplicada, entrelaçada ou tremida</translation>
    </message>
    <message>
      <source>the picture is too blurred to rule out a further character</source>
      <translation>a imagem está borrada demais para descartar mais um caractere</translation>
    </message>
    <message>
      <source>the picture's edge, a mask or the camera's text may hide part of the ID</source>
      <translation>a borda da imagem, uma máscara ou o texto da câmera pode ocultar parte do ID</translation>
    </message>
    <message>
      <source>the piece says {text}</source>
      <translation>a peça diz {text}</translation>
    </message>
    <message>
      <source>the piece says {typed} but {expected} is expected, which is a process error</source>
      <translation>na peça consta {typed}, mas o esperado é {expected}, o que é um erro de processo</translation>
    </message>
    <message>
      <source>the profile “{profile}” has had no trial run</source>
      <translation>o perfil “{profile}” não teve operação de teste</translation>
    </message>
    <message>
      <source>the profile “{profile}” has no labelled crop of a character</source>
      <translation>o perfil “{profile}” não tem nenhum recorte rotulado de um caractere</translation>
    </message>
    <message>
      <source>the profile “{profile}” has no labelled crops in {database}</source>
      <translation>o perfil “{profile}” não tem recortes rotulados em {database}</translation>
    </message>
    <message>
      <source>the profile “{profile}” has no model {model}</source>
      <translation>o perfil “{profile}” não tem o modelo {model}</translation>
    </message>
    <message>
      <source>the query is longer than {most:,} characters</source>
      <translation>a consulta tem mais de {most:,} caracteres</translation>
    </message>
    <message>
      <source>the query uses :{name}; the parameters are {offered}</source>
      <translation>a consulta usa :{name}; os parâmetros são {offered}</translation>
    </message>
    <message>
      <source>the query would give every image the same answer; use one of {offered}</source>
      <translation>a consulta daria a mesma resposta a toda imagem; use um destes: {offered}</translation>
    </message>
    <message>
      <source>the release of {name} has gone to the PLC, and cannot be undone</source>
      <translation>a liberação de {name} foi para o CLP, e não pode ser desfeita</translation>
    </message>
    <message>
      <source>the repeat in {repeat!r} counts down, in the ID format {format!r}</source>
      <translation>a repetição em {repeat!r} é decrescente, no formato de ID {format!r}</translation>
    </message>
    <message>
      <source>the scan objects</source>
      <translation>a varredura diverge</translation>
    </message>
    <message>
      <source>the set {atom} allows no letter or digit, in {format!r}</source>
      <translation>o conjunto {atom} não permite letra nem dígito, em {format!r}</translation>
    </message>
    <message>
      <source>the set {atom} may hold only letters and digits, in {format!r}</source>
      <translation>o conjunto {atom} só pode ter letras e dígitos, em {format!r}</translation>
    </message>
    <message>
      <source>the share of matches to check must be from 0 to 100%</source>
      <translation>a parcela de aprovadas a conferir deve ser de 0 a 100%</translation>
    </message>
    <message>
      <source>the side of order {order} is not a length in mm, such as 130</source>
      <translation>a bitola da ordem {order} não é uma medida em mm, como 130</translation>
    </message>
    <message>
      <source>the stream has ended</source>
      <translation>a transmissão terminou</translation>
    </message>
    <message>
      <source>the table cannot be read: {cause}</source>
      <translation>não foi possível ler a tabela: {cause}</translation>
    </message>
    <message>
      <source>the table has more than the limit of {most:,} rows</source>
      <translation>a tabela passa do limite de {most:,} linhas</translation>
    </message>
    <message>
      <source>the table is empty</source>
      <translation>a tabela está vazia</translation>
    </message>
    <message>
      <source>the table is larger than the limit of {most} MB</source>
      <translation>a tabela passa do limite de {most} MB</translation>
    </message>
    <message>
      <source>the table {table} was removed</source>
      <translation>a tabela {table} foi removida</translation>
    </message>
    <message>
      <source>the text is cut off or damaged at byte {byte}</source>
      <translation>o texto está cortado ou danificado no byte {byte}</translation>
    </message>
    <message>
      <source>the text locator takes one general and one scan attempt</source>
      <translation>o localizador de texto exige uma tentativa geral e uma de varredura</translation>
    </message>
    <message>
      <source>the text may have at most {max_length} characters</source>
      <translation>o texto pode ter no máximo {max_length} caracteres</translation>
    </message>
    <message>
      <source>the text needs at least {min_length} characters</source>
      <translation>o texto precisa de ao menos {min_length} caracteres</translation>
    </message>
    <message>
      <source>the text {text} must be up to {most} letters and digits</source>
      <translation>o texto {text} deve ter até {most} letras e dígitos</translation>
    </message>
    <message>
      <source>the threshold does not suit {cells} black and white cells</source>
      <translation>o limiar não serve para {cells} células pretas e brancas</translation>
    </message>
    <message>
      <source>the tracking query failed: {said}</source>
      <translation>a consulta ao rastreamento falhou: {said}</translation>
    </message>
    <message>
      <source>the tracking query gives an ID that is not UTF-8 text: {shown}</source>
      <translation>a consulta ao rastreamento retorna um ID que não é texto UTF-8: {shown}</translation>
    </message>
    <message>
      <source>the tracking query gives an ID that is not an exact whole number: {cell}</source>
      <translation>a consulta ao rastreamento retorna um ID que não é um número inteiro exato: {cell}</translation>
    </message>
    <message>
      <source>the tracking query gives more than {most} IDs for {name}</source>
      <translation>a consulta de rastreamento dá mais de {most} IDs para {name}</translation>
    </message>
    <message>
      <source>the tracking query may only read</source>
      <translation>a consulta ao rastreamento só pode ler</translation>
    </message>
    <message>
      <source>the tracking query must give one column, or one called id</source>
      <translation>a consulta ao rastreamento deve retornar uma só coluna, ou uma chamada id</translation>
    </message>
    <message>
      <source>the tracking query took longer than {seconds:g} s</source>
      <translation>a consulta ao rastreamento levou mais de {seconds:g} s</translation>
    </message>
    <message>
      <source>the workbook unpacks to more than the limit of {most} MB</source>
      <translation>a pasta de trabalho descompactada passa do limite de {most} MB</translation>
    </message>
    <message>
      <source>the {kind} image is truncated or damaged</source>
      <translation>a imagem {kind} está incompleta ou corrompida</translation>
    </message>
    <message>
      <source>there are more characters than the ID has</source>
      <translation>há mais caracteres do que o ID tem</translation>
    </message>
    <message>
      <source>there is already a profile called {other}: choose another name</source>
      <translation>já existe um perfil chamado {other}: escolha outro nome</translation>
    </message>
    <message>
      <source>there is already a user called {name}</source>
      <translation>já existe um usuário chamado {name}</translation>
    </message>
    <message>
      <source>there is no image {written}</source>
      <translation>a imagem {written} não existe</translation>
    </message>
    <message>
      <source>there is no parameter :{name}</source>
      <translation>não existe o parâmetro :{name}</translation>
    </message>
    <message>
      <source>there is no piece {piece}</source>
      <translation>não existe a peça {piece}</translation>
    </message>
    <message>
      <source>there is no profile called {name}</source>
      <translation>não existe um perfil chamado {name}</translation>
    </message>
    <message>
      <source>there is no shift {shift}; the shifts are {shifts}</source>
      <translation>não existe o turno {shift}; os turnos são {shifts}</translation>
    </message>
    <message>
      <source>there is no such key</source>
      <translation>essa chave não existe</translation>
    </message>
    <message>
      <source>there is no user called {name}</source>
      <translation>não existe um usuário chamado {name}</translation>
    </message>
    <message>
      <source>there is not enough memory to decode the image</source>
      <translation>não há memória suficiente para decodificar a imagem</translation>
    </message>
    <message>
      <source>these crops have been changed or withdrawn since, and stay so</source>
      <translation>estes recortes foram alterados ou retirados depois, e ficam como estão</translation>
    </message>
    <message>
      <source>this ID was already released on piece {piece}, in {file}</source>
      <translation>este ID já foi liberado na peça {piece}, em {file}</translation>
    </message>
    <message>
      <source>this change cannot be taken back</source>
      <translation>esta alteração não pode ser revertida</translation>
    </message>
    <message>
      <source>this crop is stored already, as {own}; change it in Labelling</source>
      <translation>este recorte já está guardado, como {own}; altere-o em Rotulagem</translation>
    </message>
    <message>
      <source>this database has another profile called “{name}”; import it under a new name</source>
      <translation>este banco de dados tem outro perfil chamado “{name}”; importe-o com um novo nome</translation>
    </message>
    <message>
      <source>this database needs a driver: pip install "millmark[{extra}]"</source>
      <translation>este banco de dados precisa de um driver: pip install "millmark[{extra}]"</translation>
    </message>
    <message>
      <source>this is the decision that stands; change its reason or the ID</source>
      <translation>esta é a decisão que já vale; mude o motivo ou o ID</translation>
    </message>
    <message>
      <source>this is the page itself; choose another name</source>
      <translation>esta é a própria página; escolha outro nome</translation>
    </message>
    <message>
      <source>this key is missing</source>
      <translation>falta esta chave</translation>
    </message>
    <message>
      <source>this kind of {kind} ({detail})</source>
      <translation>este tipo de {kind} ({detail})</translation>
    </message>
    <message>
      <source>this line is already running on {computer}, as process {process}; stop it there first</source>
      <translation>esta linha já está em execução em {computer}, no processo {process}; pare-a lá primeiro</translation>
    </message>
    <message>
      <source>this password is temporary; choose one of your own</source>
      <translation>esta senha é temporária; escolha uma sua</translation>
    </message>
    <message>
      <source>this piece no longer needs a spot check</source>
      <translation>esta peça não precisa mais de amostragem</translation>
    </message>
    <message>
      <source>this piece was not expected</source>
      <translation>esta peça não era esperada</translation>
    </message>
    <message>
      <source>to read: {count:,}</source>
      <translation>a ler: {count:,}</translation>
    </message>
    <message>
      <source>to release the piece, type the ID that is on it</source>
      <translation>para liberar a peça, digite o ID que está nela</translation>
    </message>
    <message>
      <source>too blurred</source>
      <translation>muito desfocada</translation>
    </message>
    <message>
      <source>too little data: the profile “{profile}” has no labelled crops</source>
      <translation>dados insuficientes: o perfil “{profile}” não tem recortes rotulados</translation>
    </message>
    <message>
      <source>too little data: {classifier} needs crops of two classes or more</source>
      <translation>poucos dados: {classifier} precisa de recortes de duas classes ou mais</translation>
    </message>
    <message>
      <source>too little data: {lack}; {remedy}</source>
      <translation>poucos dados: {lack}; {remedy}</translation>
    </message>
    <message>
      <source>too little data: {origin} needs two classes or more, each with crops from at least two pieces or pictures</source>
      <translation>poucos dados: {origin} precisa de duas classes ou mais, cada uma com recortes de ao menos duas peças ou imagens</translation>
    </message>
    <message>
      <source>too many failed attempts; try again in {seconds} s</source>
      <translation>tentativas erradas demais; tente de novo em {seconds} s</translation>
    </message>
    <message>
      <source>too small</source>
      <translation>pequena demais</translation>
    </message>
    <message>
      <source>tracking does not answer: {problem}</source>
      <translation>o rastreamento não responde: {problem}</translation>
    </message>
    <message>
      <source>tracking lists only {ids}, given for another image of this name</source>
      <translation>o rastreamento lista apenas {ids}, informado para outra imagem com este nome</translation>
    </message>
    <message>
      <source>tracking may have meant this ID for another image of this name</source>
      <translation>o rastreamento pode ter informado este ID para outra imagem com este nome</translation>
    </message>
    <message>
      <source>train or activate models</source>
      <translation>treinar ou ativar modelos</translation>
    </message>
    <message>
      <source>training could not run: {cause}</source>
      <translation>o treinamento não pôde ser executado: {cause}</translation>
    </message>
    <message>
      <source>training stopped: {cause}</source>
      <translation>o treino parou: {cause}</translation>
    </message>
    <message>
      <source>turned into a date or time</source>
      <translation>convertido em data ou hora</translation>
    </message>
    <message>
      <source>turned into scientific notation</source>
      <translation>convertido em notação científica</translation>
    </message>
    <message>
      <source>two attempts have the same name</source>
      <translation>duas tentativas têm o mesmo nome</translation>
    </message>
    <message>
      <source>two shifts have the same name</source>
      <translation>dois turnos têm o mesmo nome</translation>
    </message>
    <message>
      <source>two shifts start at the same time</source>
      <translation>dois turnos começam na mesma hora</translation>
    </message>
    <message>
      <source>type one or more IDs, with commas between them</source>
      <translation>digite um ou mais IDs, separados por vírgula</translation>
    </message>
    <message>
      <source>type the ID that the piece carries now</source>
      <translation>digite o ID que a peça traz agora</translation>
    </message>
    <message>
      <source>type the ID, in at most {most} characters</source>
      <translation>digite o ID, com até {most} caracteres</translation>
    </message>
    <message>
      <source>uneven wheels</source>
      <translation>roletes irregulares</translation>
    </message>
    <message>
      <source>unsigned</source>
      <translation>sem sinal</translation>
    </message>
    <message>
      <source>verdict: {value}</source>
      <translation>veredito: {value}</translation>
    </message>
    <message>
      <source>verify or export the history</source>
      <translation>verificar ou exportar o histórico</translation>
    </message>
    <message>
      <source>waiting for a person</source>
      <translation>aguardando uma pessoa</translation>
    </message>
    <message>
      <source>waiting pieces are kept in memory only: {cause}</source>
      <translation>as peças em espera ficam apenas na memória: {cause}</translation>
    </message>
    <message>
      <source>waiting: no</source>
      <translation>pendente: não</translation>
    </message>
    <message>
      <source>waiting: yes</source>
      <translation>pendente: sim</translation>
    </message>
    <message>
      <source>weak dent</source>
      <translation>estampa fraca</translation>
    </message>
    <message>
      <source>what a piece says can be given for only one case at a time</source>
      <translation>o que uma peça diz só pode ser informado para um caso por vez</translation>
    </message>
    <message>
      <source>what the piece says is longer than {most} characters</source>
      <translation>o que a peça diz tem mais de {most} caracteres</translation>
    </message>
    <message>
      <source>write a USB camera's options as usb:0?size=1920x1080&amp;backend=dshow; the other back ends are msmf and v4l2</source>
      <translation>escreva as opções de uma câmera USB como usb:0?size=1920x1080&amp;backend=dshow; os outros back ends são msmf e v4l2</translation>
    </message>
    <message>
      <source>write allow as addresses with commas, such as 10.0.0.5,10.0.1.0/24</source>
      <translation>escreva allow como endereços separados por vírgulas, como 10.0.0.5,10.0.1.0/24</translation>
    </message>
    <message>
      <source>write digits and the letters A to Z, such as 0123456789AB</source>
      <translation>escreva dígitos e letras de A a Z, como 0123456789AB</translation>
    </message>
    <message>
      <source>write the PLC as modbus://HOST:PORT, opc.tcp://HOST:PORT, s7://HOST?db=NUMBER or enip://HOST</source>
      <translation>escreva o CLP como modbus://HOST:PORTA, opc.tcp://HOST:PORTA, s7://HOST?db=NÚMERO ou enip://HOST</translation>
    </message>
    <message>
      <source>write the camera as rtsp://HOST/PATH, http://HOST/PATH or usb:0</source>
      <translation>escreva a câmera como rtsp://HOST/CAMINHO, http://HOST/CAMINHO ou usb:0</translation>
    </message>
    <message>
      <source>write the endpoint as https://HOST:PORT/PATH, in ASCII without spaces</source>
      <translation>escreva o endereço como https://HOST:PORTA/CAMINHO, em ASCII e sem espaços</translation>
    </message>
    <message>
      <source>write the table's full path</source>
      <translation>escreva o caminho completo da tabela</translation>
    </message>
    <message>
      <source>write up to 64 letters, digits, spaces, dots and hyphens</source>
      <translation>escreva até 64 letras, dígitos, espaços, pontos e hifens</translation>
    </message>
    <message>
      <source>wrong check digit</source>
      <translation>dígito verificador errado</translation>
    </message>
    <message>
      <source>x, y, width and height must all be numbers of pixels, or all be blank</source>
      <translation>x, y, width e height devem ser todos números de pixels, ou todos em branco</translation>
    </message>
    <message>
      <source>{address}: its password is in the keyring, which is locked or out of reach; unlock it, enter the password again, or set {variable}</source>
      <translation>{address}: a senha está no chaveiro, que está bloqueado ou inacessível; desbloqueie-o, digite a senha de novo ou defina {variable}</translation>
    </message>
    <message>
      <source>{backup}: not restored, as it fails the check: {cause}</source>
      <translation>{backup}: não restaurado, pois falha na verificação: {cause}</translation>
    </message>
    <message>
      <source>{backup}: the backup and the database are the same file</source>
      <translation>{backup}: o backup e o banco de dados são o mesmo arquivo</translation>
    </message>
    <message>
      <source>{block} cannot be read; is PUT/GET access permitted? {status}</source>
      <translation>{block} não pode ser lido; o acesso PUT/GET está permitido? {status}</translation>
    </message>
    <message>
      <source>{block} does not begin with the String[8] 'Millmark', so it is left alone</source>
      <translation>{block} não começa com a String[8] 'Millmark', por isso não é alterado</translation>
    </message>
    <message>
      <source>{block} has no String[64] for {signal} at byte {offset}; check its size, and that each number before it is an Int</source>
      <translation>{block} não tem uma String[64] para {signal} no byte {offset}; confira o tamanho dela e se cada número anterior é um Int</translation>
    </message>
    <message>
      <source>{block} is shorter than {size} bytes</source>
      <translation>{block} tem menos de {size} bytes</translation>
    </message>
    <message>
      <source>{cause}; the active model is unchanged</source>
      <translation>{cause}; o modelo ativo não mudou</translation>
    </message>
    <message>
      <source>{cause}; the last good version is in use</source>
      <translation>{cause}; a última versão válida segue em uso</translation>
    </message>
    <message>
      <source>{cause}; this database has {names}</source>
      <translation>{cause}; este banco de dados tem {names}</translation>
    </message>
    <message>
      <source>{code}: an ID has up to {most} digits and letters from A to Z, with a single space or sign between its groups</source>
      <translation>{code}: um ID tem até {most} dígitos e letras de A a Z, com um único espaço ou sinal entre os seus grupos</translation>
    </message>
    <message>
      <source>{count:g} d</source>
      <translation>{count:g} d</translation>
    </message>
    <message>
      <source>{count:g} h</source>
      <translation>{count:g} h</translation>
    </message>
    <message>
      <source>{count:g} min</source>
      <translation>{count:g} min</translation>
    </message>
    <message>
      <source>{count:g} s</source>
      <translation>{count:g} s</translation>
    </message>
    <message>
      <source>{count} d</source>
      <translation>{count} d</translation>
    </message>
    <message>
      <source>{count} digits</source>
      <translation>{count} dígitos</translation>
    </message>
    <message>
      <source>{count} digits or letters but I and O</source>
      <translation>{count} dígitos ou letras, exceto I e O</translation>
    </message>
    <message>
      <source>{count} h</source>
      <translation>{count} h</translation>
    </message>
    <message>
      <source>{count} letters</source>
      <translation>{count} letras</translation>
    </message>
    <message>
      <source>{count} letters or digits</source>
      <translation>{count} letras ou dígitos</translation>
    </message>
    <message>
      <source>{count} min</source>
      <translation>{count} min</translation>
    </message>
    <message>
      <source>{count} of the last {among} pieces were rejected</source>
      <translation>{count} das últimas {among} peças foram rejeitadas</translation>
    </message>
    <message>
      <source>{count} of the {found} images were taken as samples.</source>
      <translation>{count} das {found} imagens foram usadas como amostras.</translation>
    </message>
    <message>
      <source>{count} of {among} frames failed</source>
      <translation>{count} de {among} quadros falharam</translation>
    </message>
    <message>
      <source>{count} of {among} pieces failed</source>
      <translation>{count} de {among} peças falharam</translation>
    </message>
    <message>
      <source>{count} of {characters}</source>
      <translation>{count} dentre {characters}</translation>
    </message>
    <message>
      <source>{count} s</source>
      <translation>{count} s</translation>
    </message>
    <message>
      <source>{database} is not a demo database</source>
      <translation>{database} não é um banco de dados de demonstração</translation>
    </message>
    <message>
      <source>{database}: it holds records, which are never overwritten; create an empty database and name that</source>
      <translation>{database}: ele contém registros, que nunca são sobrescritos; crie um banco de dados vazio e indique esse</translation>
    </message>
    <message>
      <source>{database}: left as it was, since the backup before updating failed: {cause}</source>
      <translation>{database}: ficou como estava, pois o backup antes da atualização falhou: {cause}</translation>
    </message>
    <message>
      <source>{database}: made by a newer Millmark (schema {revision}); update this one</source>
      <translation>{database}: feito por um Millmark mais novo (esquema {revision}); atualize este</translation>
    </message>
    <message>
      <source>{database}: made by an older Millmark; open it once to update</source>
      <translation>{database}: feito por um Millmark mais antigo; abra-o uma vez para atualizar</translation>
    </message>
    <message>
      <source>{database}: not a Millmark database: it holds other tables</source>
      <translation>{database}: não é um banco de dados do Millmark: contém outras tabelas</translation>
    </message>
    <message>
      <source>{database}: not a Millmark database: it is empty</source>
      <translation>{database}: não é um banco de dados do Millmark: está vazio</translation>
    </message>
    <message>
      <source>{database}: opened only for reading</source>
      <translation>{database}: aberto só para leitura</translation>
    </message>
    <message>
      <source>{database}: the database is damaged: it has no version</source>
      <translation>{database}: o banco de dados está danificado: não tem versão</translation>
    </message>
    <message>
      <source>{expected} is expected here, so hold or release it</source>
      <translation>{expected} é esperado aqui, por isso retenha ou libere a peça</translation>
    </message>
    <message>
      <source>{fault}; it concerns piece {piece}</source>
      <translation>{fault}; diz respeito à peça {piece}</translation>
    </message>
    <message>
      <source>{filename}: cannot be deleted: {cause}</source>
      <translation>{filename}: não pode ser excluído: {cause}</translation>
    </message>
    <message>
      <source>{file} exists already. Choose it by that name to replace it.</source>
      <translation>{file} já existe. Escolha-o por esse nome para substituí-lo.</translation>
    </message>
    <message>
      <source>{file} is a copy of an earlier image; is the camera frozen?</source>
      <translation>{file} é cópia de uma imagem anterior; a câmera congelou?</translation>
    </message>
    <message>
      <source>{file} is now the draft. Save to use it.</source>
      <translation>{file} agora é o rascunho. Salve para usá-lo.</translation>
    </message>
    <message>
      <source>{file}: rapidocr is not installed; {remedy}</source>
      <translation>{file}: o rapidocr não está instalado; {remedy}</translation>
    </message>
    <message>
      <source>{folder}: a class is one digit or letter, or noise</source>
      <translation>{folder}: uma classe é um dígito ou uma letra, ou noise</translation>
    </message>
    <message>
      <source>{folder}: a feed needs the full path of a folder that exists</source>
      <translation>{folder}: a captura precisa do caminho completo de uma pasta existente</translation>
    </message>
    <message>
      <source>{folder}: cannot be written: {cause}</source>
      <translation>{folder}: não foi possível gravar: {cause}</translation>
    </message>
    <message>
      <source>{folder}: it has more than the limit of {most} class folders</source>
      <translation>{folder}: passa do limite de {most} pastas de classe</translation>
    </message>
    <message>
      <source>{folder}: it has no labels.csv, no list such as {boxes} or gt.txt, no image that is named after its ID, and no subfolder named after a class, such as 7, A or noise</source>
      <translation>{folder}: não há labels.csv, nem lista como {boxes} ou gt.txt, nem imagem com o ID no nome, nem subpasta com o nome de uma classe, como 7, A ou noise</translation>
    </message>
    <message>
      <source>{folder}: it is not empty; choose a new or empty folder</source>
      <translation>{folder}: não está vazia; escolha uma pasta nova ou vazia</translation>
    </message>
    <message>
      <source>{folder}: it needs a subfolder of images for each class, such as 7, A or noise</source>
      <translation>{folder}: precisa de uma subpasta de imagens para cada classe, como 7, A ou noise</translation>
    </message>
    <message>
      <source>{folder}: its folders have class numbers, which do not say what each holds; name the folders after their characters, such as 7, A or noise</source>
      <translation>{folder}: as pastas têm números de classe, que não dizem o que cada uma contém; dê às pastas o nome dos seus caracteres, como 7, A ou noise</translation>
    </message>
    <message>
      <source>{folder}: the feed on {other} reads the same images</source>
      <translation>{folder}: a captura em {other} lê as mesmas imagens</translation>
    </message>
    <message>
      <source>{folder}: the folder cannot be read: {cause}</source>
      <translation>{folder}: não foi possível ler a pasta: {cause}</translation>
    </message>
    <message>
      <source>{folder}: there are no images in its class folders</source>
      <translation>{folder}: não há imagens nas pastas de classe</translation>
    </message>
    <message>
      <source>{folder}: there are no images in this folder</source>
      <translation>{folder}: não há imagens nesta pasta</translation>
    </message>
    <message>
      <source>{id} is stopping the line “{profile}”, which waits for a decision.</source>
      <translation>{id} está parando a linha “{profile}”, que aguarda uma decisão.</translation>
    </message>
    <message>
      <source>{job}  ·  More jobs: {count:,}</source>
      <translation>{job}  ·  Outras tarefas: {count:,}</translation>
    </message>
    <message>
      <source>{kind} cannot be read; save it as an 8-bit PNG or JPEG</source>
      <translation>não é possível ler {kind}; salve como PNG ou JPEG de 8 bits</translation>
    </message>
    <message>
      <source>{kind} cannot be read; save the table as XLSX or CSV</source>
      <translation>não é possível ler {kind}; salve a tabela como XLSX ou CSV</translation>
    </message>
    <message>
      <source>{label} is not a class of the profile “{profile}”. Add it first, with Ctrl+N.</source>
      <translation>{label} não é uma classe do perfil “{profile}”. Adicione-a primeiro, com Ctrl+N.</translation>
    </message>
    <message>
      <source>{least:,} to {most}</source>
      <translation>{least:,} a {most}</translation>
    </message>
    <message>
      <source>{least} or more</source>
      <translation>{least} ou mais</translation>
    </message>
    <message>
      <source>{least} to {under}</source>
      <translation>{least} a {under}</translation>
    </message>
    <message>
      <source>{msg} in the ID format {format!r}</source>
      <translation>{msg} no formato de ID {format!r}</translation>
    </message>
    <message>
      <source>{named}: the backups need the full path of a folder that exists</source>
      <translation>{named}: os backups precisam do caminho completo de uma pasta existente</translation>
    </message>
    <message>
      <source>{name} can be released only by typing its ID</source>
      <translation>{name} só pode ser liberada digitando o seu ID</translation>
    </message>
    <message>
      <source>{name} cannot be released before tracking gives its ID</source>
      <translation>{name} não pode ser liberada antes que o rastreamento dê o seu ID</translation>
    </message>
    <message>
      <source>{name} has been read again; look at it once more</source>
      <translation>{name} foi relida; examine-a de novo</translation>
    </message>
    <message>
      <source>{name} has no decided cases or matches to try. Go by the samples.</source>
      <translation>{name} não tem casos decididos nem aprovadas para testar. Use as amostras.</translation>
    </message>
    <message>
      <source>{name} has the ID of a piece that was released already, in {first}</source>
      <translation>{name} tem o ID de uma peça já liberada, em {first}</translation>
    </message>
    <message>
      <source>{name} is disabled; ask an administrator</source>
      <translation>{name} está desativado; fale com um administrador</translation>
    </message>
    <message>
      <source>{name} is no longer held</source>
      <translation>{name} não está mais retida</translation>
    </message>
    <message>
      <source>{name} is not waiting for a decision</source>
      <translation>{name} não aguarda decisão</translation>
    </message>
    <message>
      <source>{name} is open for {user} on {computer}</source>
      <translation>{name} está aberto por {user} em {computer}</translation>
    </message>
    <message>
      <source>{name} is the last administrator; appoint another first</source>
      <translation>{name} é o último administrador; nomeie outro antes</translation>
    </message>
    <message>
      <source>{name} signed in on {computer}</source>
      <translation>{name} entrou em {computer}</translation>
    </message>
    <message>
      <source>{name} signed out on {computer}</source>
      <translation>{name} saiu de {computer}</translation>
    </message>
    <message>
      <source>{name} was already closed by {user}</source>
      <translation>{name} já foi encerrada por {user}</translation>
    </message>
    <message>
      <source>{name} was already decided by {user}</source>
      <translation>{name} já foi decidida por {user}</translation>
    </message>
    <message>
      <source>{name} was signed out after {count} min without input.</source>
      <translation>A sessão de {name} foi encerrada após {count} min de inatividade.</translation>
    </message>
    <message>
      <source>{name} was signed out, because an administrator disabled that user.</source>
      <translation>A sessão de {name} foi encerrada porque um administrador desativou esse usuário.</translation>
    </message>
    <message>
      <source>{name}: a profile's name cannot end in a space or in .toml</source>
      <translation>{name}: o nome de um perfil não pode terminar em espaço nem em .toml</translation>
    </message>
    <message>
      <source>{name}: expected {expected}, read {read}</source>
      <translation>{name}: esperado {expected}, lido {read}</translation>
    </message>
    <message>
      <source>{number} of {count:,} · Next</source>
      <translation>{number} de {count:,} · Próximo</translation>
    </message>
    <message>
      <source>{one} or {other}</source>
      <translation>{one} ou {other}</translation>
    </message>
    <message>
      <source>{origin}: line {number} is not UTF-8: save the file as UTF-8</source>
      <translation>{origin}: a linha {number} não é UTF-8: salve o arquivo como UTF-8</translation>
    </message>
    <message>
      <source>{passed} of {count}</source>
      <translation>{passed} de {count}</translation>
    </message>
    <message>
      <source>{path} does not exist.</source>
      <translation>{path} não existe.</translation>
    </message>
    <message>
      <source>{path} holds real data, so the demo will not use it</source>
      <translation>{path} contém dados reais, então a demonstração não o usará</translation>
    </message>
    <message>
      <source>{path} is empty but once held images; is the share mounted?</source>
      <translation>{path} está vazia, mas já teve imagens; a pasta de rede está montada?</translation>
    </message>
    <message>
      <source>{path} or tracking does not answer</source>
      <translation>{path} ou o rastreamento não responde</translation>
    </message>
    <message>
      <source>{path}, line {number}</source>
      <translation>{path}, linha {number}</translation>
    </message>
    <message>
      <source>{path}, row {row}: {cause}</source>
      <translation>{path}, linha {row}: {cause}</translation>
    </message>
    <message>
      <source>{path}, row {row}: {written} could be {one} or {other}; {remedy}</source>
      <translation>{path}, linha {row}: {written} pode ser {one} ou {other}; {remedy}</translation>
    </message>
    <message>
      <source>{path}, row {row}: {written} is not among the images</source>
      <translation>{path}, linha {row}: {written} não está entre as imagens</translation>
    </message>
    <message>
      <source>{path}: a feed needs the table's full path</source>
      <translation>{path}: a captura precisa do caminho completo da tabela</translation>
    </message>
    <message>
      <source>{path}: a folder, not a database file</source>
      <translation>{path}: é uma pasta, não um arquivo de banco de dados</translation>
    </message>
    <message>
      <source>{path}: a linked folder is not searched; name it by itself</source>
      <translation>{path}: uma pasta vinculada não é percorrida; indique-a separadamente</translation>
    </message>
    <message>
      <source>{path}: cannot be read: {cause}</source>
      <translation>{path}: não foi possível ler: {cause}</translation>
    </message>
    <message>
      <source>{path}: cannot be read: {cause}; {remedy}</source>
      <translation>{path}: não foi possível ler: {cause}; {remedy}</translation>
    </message>
    <message>
      <source>{path}: cannot be written: {cause}</source>
      <translation>{path}: não foi possível gravar: {cause}</translation>
    </message>
    <message>
      <source>{path}: cannot use its folder: {cause}</source>
      <translation>{path}: não é possível usar a pasta: {cause}</translation>
    </message>
    <message>
      <source>{path}: damaged; delete it and enter the passwords again</source>
      <translation>{path}: danificado; exclua-o e informe as senhas de novo</translation>
    </message>
    <message>
      <source>{path}: files of this format are not read</source>
      <translation>{path}: arquivos deste formato não são lidos</translation>
    </message>
    <message>
      <source>{path}: in use; close its windows and stop its watch commands first</source>
      <translation>{path}: em uso; feche antes as janelas dele e pare os comandos watch</translation>
    </message>
    <message>
      <source>{path}: it exists already, and is never overwritten</source>
      <translation>{path}: já existe e nunca é sobrescrito</translation>
    </message>
    <message>
      <source>{path}: it holds no certificate in PEM or DER form</source>
      <translation>{path}: não contém certificado em PEM nem em DER</translation>
    </message>
    <message>
      <source>{path}: its name must hold one ID that fits the format {format}</source>
      <translation>{path}: o nome deve conter um único ID que siga o formato {format}</translation>
    </message>
    <message>
      <source>{path}: no order has a size; add a column called side, in mm</source>
      <translation>{path}: nenhuma ordem tem bitola; inclua uma coluna chamada side, em mm</translation>
    </message>
    <message>
      <source>{path}: nor are {more:,} further files</source>
      <translation>{path}: nem outros {more:,} arquivos</translation>
    </message>
    <message>
      <source>{path}: not a built-in profile ({names}) or a readable file: {cause}</source>
      <translation>{path}: não é um perfil de fábrica ({names}) nem um arquivo legível: {cause}</translation>
    </message>
    <message>
      <source>{path}: not written, as the database is damaged: {found}</source>
      <translation>{path}: não foi gravado, pois o banco de dados está danificado: {found}</translation>
    </message>
    <message>
      <source>{path}: only the sheet {sheet} is read; {other} has the same columns</source>
      <translation>{path}: só a planilha {sheet} é lida; {other} tem as mesmas colunas</translation>
    </message>
    <message>
      <source>{path}: the file is empty</source>
      <translation>{path}: o arquivo está vazio</translation>
    </message>
    <message>
      <source>{path}: the same picture as {twin}, with another label</source>
      <translation>{path}: a mesma imagem que {twin}, com outro rótulo</translation>
    </message>
    <message>
      <source>{path}: the table has no rows</source>
      <translation>{path}: a tabela não tem linhas</translation>
    </message>
    <message>
      <source>{path}: there is no such database</source>
      <translation>{path}: esse banco de dados não existe</translation>
    </message>
    <message>
      <source>{path}: these are other weights, with SHA-256 {found} and not {wanted}; {remedy}</source>
      <translation>{path}: estes são outros pesos, com SHA-256 {found} em vez de {wanted}; {remedy}</translation>
    </message>
    <message>
      <source>{path}: this is a database; choose another name</source>
      <translation>{path}: é um banco de dados; escolha outro nome</translation>
    </message>
    <message>
      <source>{path}: this piece could not be stored, and is tried again at the next start: {cause}</source>
      <translation>{path}: não foi possível gravar esta peça; haverá nova tentativa no próximo início: {cause}</translation>
    </message>
    <message>
      <source>{path}: this record of a waiting piece is damaged; look at the picture beside it, then delete both and start the feed again</source>
      <translation>{path}: este registro de uma peça em espera está danificado; veja a imagem ao lado dele, apague os dois e reinicie a captura</translation>
    </message>
    <message>
      <source>{path}: {cause}; waiting for it</source>
      <translation>{path}: {cause}; aguardando</translation>
    </message>
    <message>
      <source>{percent} ({count:,} of {total:,})</source>
      <translation>{percent} ({count:,} de {total:,})</translation>
    </message>
    <message>
      <source>{place} of {total}</source>
      <translation>{place} de {total}</translation>
    </message>
    <message>
      <source>{place}: {text} does not fit the format {format}</source>
      <translation>{place}: {text} não cabe no formato {format}</translation>
    </message>
    <message>
      <source>{profile}, {time}. Left to check: {count:,}</source>
      <translation>{profile}, {time}. A conferir: {count:,}</translation>
    </message>
    <message>
      <source>{profile}: model: must be one of {names}</source>
      <translation>{profile}: model: deve ser um destes: {names}</translation>
    </message>
    <message>
      <source>{profile}: renamed, which needs a restart</source>
      <translation>{profile}: foi renomeado, o que exige reiniciar</translation>
    </message>
    <message>
      <source>{score} (it learned some of them)</source>
      <translation>{score} (aprendeu algumas delas)</translation>
    </message>
    <message>
      <source>{selected} selected of {total}</source>
      <translation>Seleção: {selected} de {total}</translation>
    </message>
    <message>
      <source>{share:.1%} (attempt: {name})</source>
      <translation>{share:.1%} (tentativa: {name})</translation>
    </message>
    <message>
      <source>{share:.2%} = matches / (pieces − process errors)</source>
      <translation>{share:.2%} = aprovadas / (peças − erros de processo)</translation>
    </message>
    <message>
      <source>{share} if all undecided are OCR errors</source>
      <translation>{share} se todo pendente for erro de OCR</translation>
    </message>
    <message>
      <source>{stage} · {attempt}. Esc shows the frame.</source>
      <translation>{stage} · {attempt}. Esc mostra o quadro.</translation>
    </message>
    <message>
      <source>{stage}: it failed here</source>
      <translation>{stage}: falhou aqui</translation>
    </message>
    <message>
      <source>{start} to {end}</source>
      <translation>{start} a {end}</translation>
    </message>
    <message>
      <source>{style} {letter}: there is no mask {mask}</source>
      <translation>{style} {letter}: não existe a máscara {mask}</translation>
    </message>
    <message>
      <source>{table}, row {row}: the file {written} looks like {name}, damaged by a spreadsheet; format the column as text and enter the name again</source>
      <translation>{table}, linha {row}: o arquivo {written} parece ser {name}, alterado por uma planilha; formate a coluna como texto e digite o nome de novo</translation>
    </message>
    <message>
      <source>{table}: {path} could be {rivals}; {remedy}</source>
      <translation>{table}: {path} pode ser {rivals}; {remedy}</translation>
    </message>
    <message>
      <source>{table}: {path} is not listed, but {garbled} is; save the table as UTF-8 or XLSX to keep its letters</source>
      <translation>{table}: {path} não está listado, mas {garbled} está; salve a tabela como UTF-8 ou XLSX para manter as letras</translation>
    </message>
    <message>
      <source>{text} contradicts a sure reading; its crops wait for an engineer</source>
      <translation>{text} contradiz uma leitura segura; seus recortes aguardam um engenheiro</translation>
    </message>
    <message>
      <source>{text} could not be aligned with {name}, so it gave no crops</source>
      <translation>{text} não pôde ser alinhado com {name} e não gerou recortes</translation>
    </message>
    <message>
      <source>{text} is a date or a time, and no ID</source>
      <translation>{text} é uma data ou uma hora, e não um ID</translation>
    </message>
    <message>
      <source>{text} is crossed out by a stroke</source>
      <translation>{text} está riscado por um traço</translation>
    </message>
    <message>
      <source>{time}  ·  imported</source>
      <translation>{time}  ·  importado</translation>
    </message>
    <message>
      <source>{time}  ·  quick</source>
      <translation>{time}  ·  rápido</translation>
    </message>
    <message>
      <source>{time} ms</source>
      <translation>{time} ms</translation>
    </message>
    <message>
      <source>{time} s</source>
      <translation>{time} s</translation>
    </message>
    <message>
      <source>{true} taken for {other}</source>
      <translation>{true} lido como {other}</translation>
    </message>
    <message>
      <source>{unclear} may have a thousands separator; write the box without any</source>
      <translation>{unclear} pode ter um separador de milhar; escreva a caixa sem nenhum</translation>
    </message>
    <message>
      <source>{url}: answered {status}{advice}</source>
      <translation>{url}: respondeu {status}{advice}</translation>
    </message>
    <message>
      <source>{url}: its certificate is not trusted ({cause}); give the plant's CA file</source>
      <translation>{url}: seu certificado não é confiável ({cause}); informe o arquivo da CA da usina</translation>
    </message>
    <message>
      <source>{url}: no answer within {seconds:g} s</source>
      <translation>{url}: sem resposta em {seconds:g} s</translation>
    </message>
    <message>
      <source>{used} of {available} labelled crops, in {folds} folds by piece.</source>
      <translation>{used} de {available} recortes rotulados, em {folds} partições por peça.</translation>
    </message>
    <message>
      <source>{user} has closed {name} with an outcome; take that back first</source>
      <translation>{user} encerrou {name} com um destino; anule-o primeiro</translation>
    </message>
    <message>
      <source>{user} has it open</source>
      <translation>Aberto por {user}</translation>
    </message>
    <message>
      <source>{user} has no role that may {deed}: that takes the role {roles}</source>
      <translation>{user} não tem função que permita {deed}: isso exige a função {roles}</translation>
    </message>
    <message>
      <source>{user} has one of the selected cases open on {computer}.</source>
      <translation>{user} está com um dos casos selecionados aberto em {computer}.</translation>
    </message>
    <message>
      <source>{user} has this case open on {computer}.</source>
      <translation>{user} está com este caso aberto em {computer}.</translation>
    </message>
    <message>
      <source>{user} said</source>
      <translation>{user} informou</translation>
    </message>
    <message>
      <source>{user} said that it carries {text}</source>
      <translation>{user} informou que ela traz {text}</translation>
    </message>
    <message>
      <source>{user} said {text}</source>
      <translation>{user} informou {text}</translation>
    </message>
    <message>
      <source>{user} saved version {version} of {name} while you were editing</source>
      <translation>{user} salvou a versão {version} de {name} enquanto você editava</translation>
    </message>
    <message>
      <source>{variable} cannot be read: {status}</source>
      <translation>não é possível ler {variable}: {status}</translation>
    </message>
    <message>
      <source>{variable} cannot be written: {status}</source>
      <translation>não é possível escrever em {variable}: {status}</translation>
    </message>
    <message>
      <source>{variable} has the type {kind}, but must be a {needed}</source>
      <translation>{variable} tem o tipo {kind}, mas precisa ser {needed}</translation>
    </message>
    <message>
      <source>{variable} has the type {kind}, but must hold whole numbers up to {highest}</source>
      <translation>{variable} tem o tipo {kind}, mas precisa guardar números inteiros até {highest}</translation>
    </message>
    <message>
      <source>{variable} is too short for an ID of {needed} characters</source>
      <translation>{variable} não comporta um ID de {needed} caracteres</translation>
    </message>
    <message>
      <source>{variable} may not be written</source>
      <translation>{variable} não permite escrita</translation>
    </message>
    <message>
      <source>{version} (in use)</source>
      <translation>{version} (em uso)</translation>
    </message>
    <message>
      <source>{what} (taken back)</source>
      <translation>{what} (revertida)</translation>
    </message>
    <message>
      <source>{what}, by {user}</source>
      <translation>{what}, por {user}</translation>
    </message>
    <message>
      <source>{what}, by {user}, {time}</source>
      <translation>{what}, por {user}, {time}</translation>
    </message>
    <message>
      <source>{written} could be {one} or {other}</source>
      <translation>{written} pode ser {one} ou {other}</translation>
    </message>
    <message>
      <source>{wrong:,} of {checked:,} ({rate})</source>
      <translation>{wrong:,} de {checked:,} ({rate})</translation>
    </message>
    <message>
      <source>“{profile}” can now learn from tracking. Pieces with an expected ID: {pieces:,}. Rejected: {rejected:,}.</source>
      <translation>“{profile}” já pode aprender com o rastreamento. Peças com ID esperado: {pieces:,}. Rejeitadas: {rejected:,}.</translation>
    </message>
    <message>
      <source>↑ ↓ move; with Shift, select a run</source>
      <translation>↑ ↓ movem; com Shift, marcam vários</translation>
    </message>
    <message>
      <source>− one
fewer</source>
      <translation>− uma
a menos</translation>
    </message>
    <message>
      <source>⚠ False matches: {count:,}. These pieces would pass under a wrong ID.</source>
      <translation>⚠ Falsas aprovações: {count:,}. Estas peças passariam com o ID errado.</translation>
    </message>
    <message>
      <source>⚠ Glare hides markings. Light them from the side.</source>
      <translation>⚠ Reflexos escondem as marcações. Ilumine-as de lado.</translation>
    </message>
    <message>
      <source>⚠ It does not fit {id}, so that piece would be rejected.</source>
      <translation>⚠ Ele não confere com {id}, então essa peça seria rejeitada.</translation>
    </message>
    <message>
      <source>⚠ No ID is expected for it, so it cannot be checked.</source>
      <translation>⚠ Nenhum ID é esperado para ela, então não pode ser conferida.</translation>
    </message>
    <message>
      <source>⚠ Pictures are blurred. Focus, or shorten the exposure.</source>
      <translation>⚠ As imagens estão desfocadas. Ajuste o foco, ou encurte a exposição.</translation>
    </message>
    <message>
      <source>⚠ Pictures are too dark. Add light.</source>
      <translation>⚠ As imagens estão escuras demais. Ponha mais luz.</translation>
    </message>
    <message>
      <source>⚠ Sure of another ID than you gave: {count:,}. Look at those.</source>
      <translation>⚠ Com certeza de um ID diferente do que você deu: {count:,}. Veja essas.</translation>
    </message>
    <message>
      <source>⚠ The characters are too small. Zoom in until they are well over {least} pixels high.</source>
      <translation>⚠ Os caracteres são pequenos demais. Aproxime até que tenham bem mais de {least} pixels de altura.</translation>
    </message>
    <message>
      <source>⚠ These look alike and may stand in the same position: {pairs}. More pieces will go to review. If one of them is a typing slip, go back and correct it.</source>
      <translation>⚠ Estes se parecem e podem ocupar a mesma posição: {pairs}. Mais peças irão para a revisão. Se um deles é erro de digitação, volte e corrija.</translation>
    </message>
    <message>
      <source>⚠ {id} is on more than one piece in your pictures.</source>
      <translation>⚠ {id} está em mais de uma peça nas suas imagens.</translation>
    </message>
  </context>
</TS>